import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, onTestFinished, test } from 'vitest'
import { colouredPixels, go, panel, sees, useBrowser } from '../support/browser.ts'
import { corpusPath } from '../support/corpus.ts'
import { freeUdpPort, serve, tempFolder } from '../support/vigia.ts'

const open = useBrowser()

/** Of the one service whose PMT the capture has. */
const PCR_PID = 0x1ba0

/** multicat sends it at the pace of its PCRs. */
function send(name, port) {
  const path = join(tempFolder(), 'capture.ts')
  copyFileSync(corpusPath(name), path)
  execFileSync('ingests', ['-p', String(PCR_PID), path], { stdio: 'ignore' })
  const sender = spawn('multicat', ['-U', path, `127.0.0.1:${port}`], { stdio: 'ignore' })
  onTestFinished(() => void sender.kill())
  return sender
}

test('a real multiplex over UDP is shown live, is one alarm when it stops, and plays back after a restart', async () => {
  const port = await freeUdpPort()
  const vigia = await serve({ args: ['--input', `cz=udp://127.0.0.1:${port}`] })
  const page = await open(vigia.link)
  const sender = send('dvb/cz-mux.ts', port)

  async function expectTheMultiplex(at = '') {
    await go(page, `/input/cz/overview?${at}`)
    await sees(panel(page, 'Services'), /CT 1 HD T2[^]*CRo PLUS T2/)
    await expect.poll(() => colouredPixels(panel(page, 'Bitrate')), { timeout: 20_000 }).toBeGreaterThan(20)
    await go(page, `/input/cz/repetition?lane=pat@0&${at}`)
    await sees(panel(page, 'Repetition'), /PAT\s+0x0000 0\s+500 ms\s+\d+ ms/)
    await expect.poll(() => colouredPixels(panel(page, 'Intervals over time')), { timeout: 20_000 }).toBeGreaterThan(20)
    await go(page, `/input/cz/tables?table=SDT&${at}`)
    await sees(page.getByRole('tree'), /SDT actual[^]*original_network_id/)
    await go(page, `/input/cz/guide?${at}`)
    await sees(panel(page, 'Guide'), /Maigret/)
  }

  await expectTheMultiplex()
  const at = `at=${new Date().toISOString()}`
  await sleep(1000)
  expect(sender.exitCode).toBeNull()
  sender.kill()
  await once(sender, 'exit')
  await go(page, '/alarms')
  await sees(panel(page, 'Open alarms'), /No packets are arriving/)
  await sleep(3000)
  expect((await vigia.get('/alarms?active=true')).items).toMatchObject([{ rule: 'input.lost' }])

  await vigia.stop()
  await serve({ data: vigia.data, port: vigia.port })
  await expectTheMultiplex(at)
})

test('the link to the history of a short capture shows its services, with its alarms still open', async () => {
  const path = corpusPath('isdb-tb/integracao-bts204.ts')
  const page = await open((await serve({ args: ['--input', `bts=${path}`] })).link)
  await go(page, '/input/bts/overview')
  await page.getByRole('link', { name: 'Go to its history' }).click()
  await sees(panel(page, 'Services'), /0x5C20[^]*H\.264 video[^]*0x5C38/)
  await page.getByRole('link', { name: 'Alarms', exact: true }).click()
  await sees(panel(page, 'Open at this instant'), /Descriptor missing in PMT: 2 services/)
})
