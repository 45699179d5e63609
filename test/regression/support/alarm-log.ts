/** Turns a session's observations into text: one line for each change of an alarm or of the input's state. */
import { say } from './internals.ts'

const seconds = (ms) => (ms / 1000).toFixed(3)
const identity = ({ cause, raisedAt }) => `${cause}@${raisedAt}`

export class AlarmLog {
  lines = []
  #open = new Map()
  #now

  /** A line starts with the time at which it was announced. `now` tells it; by default it is the observation's own. */
  constructor(now = undefined, resumed = []) {
    this.#now = now
    for (const alarm of resumed) this.#open.set(identity(alarm), alarm)
  }

  /** The alarms that are open, as history would give them to the next run. */
  get open() {
    return JSON.parse(JSON.stringify([...this.#open.values()]))
  }

  observe = (seen) => {
    const ms = this.#now?.() ?? seen.at
    if (seen.kind === 'alarm') this.#noteAlarm(seen.alarm, ms)
    if (seen.kind === 'fact' && seen.name === 'state')
      this.#write(ms, 'state', seen.since === undefined ? seen.value : `${seen.value} since ${seconds(seen.since)}`)
  }

  /** Lists the alarms that are still open, and gives all the lines. */
  finish(ms) {
    for (const alarm of this.#open.values())
      this.#write(ms, 'open', `${describe(alarm)} raised ${seconds(alarm.raisedAt)} ${totals(alarm)}`)
    return this.lines
  }

  #noteAlarm(alarm, ms) {
    const before = this.#open.get(identity(alarm))
    this.#open.set(identity(alarm), alarm)
    if (!before) this.#write(ms, 'raise', `${describe(alarm)} as of ${seconds(alarm.raisedAt)} | ${say(alarm.message)}`)
    else if (before.severity !== alarm.severity || before.rule !== alarm.rule)
      this.#write(ms, 'change', `${describe(alarm)} | ${say(alarm.message)}`)
    if (alarm.clearedAt === null) return
    this.#open.delete(identity(alarm))
    this.#write(ms, 'clear', `${describe(alarm)} ${alarm.clearedBy} as of ${seconds(alarm.clearedAt)} ${totals(alarm)}`)
  }

  #write(ms, event, text) {
    this.lines.push(`${seconds(ms).padStart(7)} ${event.padEnd(6)} ${text}`)
  }
}

const describe = ({ cause, severity, rule, table, pid }) =>
  `[${cause}] ${severity} ${rule} ${table ?? '-'}/${pid ?? '-'}`
const totals = ({ count, rules, message }) => `x${count} (${rules.join(' ')}) | ${say(message)}`
