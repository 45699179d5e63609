/** Renders the application's icons from build/icon.svg, and draws the tray's. `CHROMIUM` names the browser to do it. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { chromium } from 'playwright-core'
import { TRAY_STATES, type TrayState } from '../electron/shell/desktop.ts'

const BUILD = join(import.meta.dirname, '..', 'build')
const SIZES = [16, 32, 48, 64, 128, 256, 512]

const EDGE = 'stroke="#10161e" stroke-linejoin="round"'
const disc = (fill: string): string => `<circle cx="8" cy="8" r="7.5" fill="${fill}" ${EDGE}/>`
const mark = (path: string, colour: string): string =>
  `<path d="${path}" fill="none" stroke="${colour}" stroke-width="2" stroke-linejoin="round"/>`

/** Each differs in its mark as well as its colour, and has an edge for light panels. */
const TRAY: Record<TrayState, string> = {
  critical: `<path d="M5 .5h6L15.5 5v6L11 15.5H5L.5 11V5z" fill="#e5322d" ${EDGE}/>${mark('m5 5 6 6m0-6-6 6', '#fff')}`,
  major: `<path d="m8 .3 7.7 7.7-7.7 7.7L.3 8z" fill="#ff7a1a" ${EDGE}/>${mark('M8 4v5m0 1v2', '#10161e')}`,
  warning: `<path d="m8 .8 7.5 14.7H.5z" fill="#ffcc33" ${EDGE}/>${mark('M8 6v5m0 1v2', '#10161e')}`,
  unknown: `<rect x=".5" y=".5" width="15" height="15" rx="2" fill="#c4ccd6" ${EDGE}/>${mark('M5.5 6.2C5.5 3 10.5 3 10.5 6 10.5 8 8 7.5 8 10m0 1v2', '#10161e')}`,
  quiet: disc('#8fb8e8') + mark('M6 5v6m4-6v6', '#10161e'),
  idle: disc('#8b95a3') + mark('M4 8h8', '#10161e'),
  ok: disc('#1f9d55') + mark('m4.5 8 2.5 2.7 4.5-5.2', '#fff'),
}

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' })
const page = await browser.newPage()

async function render(svg: string, size: number, file: string, margin = 0): Promise<void> {
  await page.setViewportSize({ width: size, height: size })
  await page.setContent(`<style>body { margin: ${margin}px } svg { display: block }</style>${svg}`)
  await page.screenshot({ path: join(BUILD, file), omitBackground: true })
}

const icon = readFileSync(join(BUILD, 'icon.svg'), 'utf8')
for (const size of SIZES) await render(icon, size, `icons/${size}x${size}.png`)
// The Dock expects a tenth of the canvas to be clear on each side.
await render(icon, 1024, 'icon-mac.png', 100)
for (const state of TRAY_STATES) {
  const svg = `<svg viewBox="0 0 16 16">${TRAY[state]}</svg>`
  await render(svg, 16, `tray/${state}.png`)
  await render(svg, 32, `tray/${state}@2x.png`)
}
await browser.close()
