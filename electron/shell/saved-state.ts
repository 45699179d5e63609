/** What the shell remembers between runs, and where its windows go on the screens that there are today. */
import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { writePrivateFile } from '../private-file.ts'
import type { Placement, Rectangle, Screen } from './desktop.ts'

export const MOST_REMOTES = 10

const placement = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
  fullScreen: z.boolean(),
})

/** A part that is damaged is forgotten, and the rest is kept. */
const savedValues = z.object({
  console: placement.optional().catch(undefined),
  /** The screen that has the wall. */
  wall: z.object({ id: z.number(), label: z.string() }).optional().catch(undefined),
  /** Latest first. Their tokens are not kept here. */
  remotes: z.array(z.object({ origin: z.string(), open: z.boolean(), placement: placement.optional() })).catch([]),
  toldOfTray: z.boolean().catch(false),
})

export type SavedValues = z.infer<typeof savedValues>

/** Dragging a window reports every step. */
const SETTLE_MS = 1000

export class SavedState {
  current: SavedValues

  readonly #path: string
  #timer: NodeJS.Timeout | undefined

  constructor(path: string) {
    this.#path = path
    try {
      this.current = savedValues.parse(JSON.parse(readFileSync(path, 'utf8')))
    } catch {
      this.current = { remotes: [], toldOfTray: false }
    }
  }

  update(change: Partial<SavedValues>): void {
    this.current = { ...this.current, ...change }
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.save(), SETTLE_MS)
  }

  save(): void {
    clearTimeout(this.#timer)
    try {
      writePrivateFile(this.#path, `${JSON.stringify(this.current, null, 2)}\n`)
    } catch {
      // A full disk has its own alarm, and losing a window's position does not need another.
    }
  }
}

const FIRST_SIZE = { width: 1600, height: 950 }

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x)
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y)
  return Math.max(0, width) * Math.max(0, height)
}

/** Wholly on the screen that had most of it, or in the middle of the primary one if that screen has gone. */
export function place(last: Placement | undefined, screens: readonly Screen[]): Placement {
  const share = ({ workArea }: Screen): number => (last ? overlap(last.bounds, workArea) : 0)
  const [screen] = screens.toSorted((a, b) => share(b) - share(a))
  const area = screen?.workArea ?? { x: 0, y: 0, ...FIRST_SIZE }
  const from = screen && share(screen) > 0 ? last?.bounds : undefined
  const fit = (axis: 'x' | 'y', extent: 'width' | 'height'): [start: number, size: number] => {
    const size = Math.min((last?.bounds ?? FIRST_SIZE)[extent], area[extent])
    const slack = area[extent] - size
    const offset = from ? Math.min(Math.max(from[axis] - area[axis], 0), slack) : Math.floor(slack / 2)
    return [area[axis] + offset, size]
  }
  const [[x, width], [y, height]] = [fit('x', 'width'), fit('y', 'height')]
  return { maximized: false, fullScreen: false, ...last, bounds: { x, y, width, height } }
}

/** Ids can change at a restart. The name serves then, unless two screens share it. */
export function findScreen(wanted: SavedValues['wall'], screens: readonly Screen[]): Screen | undefined {
  const namesakes = screens.filter(({ label }) => label !== '' && label === wanted?.label)
  return screens.find(({ id }) => id === wanted?.id) ?? (namesakes.length === 1 ? namesakes[0] : undefined)
}
