/** Writes one input's observations, and the changes that they add up to. All that it remembers is in the database too. */
import { ChangeTracker, type KnownSection } from '../../core/history/change-tracker.ts'
import type { FactObservation, Observation } from '../../core/history/observation.ts'
import type { ChangeRecord } from '../../core/history/records.ts'
import { contextOf, type Decoding } from '../../core/profiles/context.ts'
import { storeChange } from './changes.ts'
import { factAt, factsAt, inputNamed, isRunning, OUTAGE } from './inputs.ts'
import { SampleWriter } from './samples.ts'
import { sectionsAt, storeSection } from './sections.ts'
import type { Sql } from './sql.ts'

export class Recorder {
  readonly #sql: Sql
  readonly #id: number
  readonly #samples: SampleWriter
  readonly #tracker: ChangeTracker
  #decoding: Decoding | undefined
  #running: boolean
  #run: number
  #lastAt: number
  #aliveAt: number

  constructor(sql: Sql, name: string, onChange: (change: ChangeRecord) => void) {
    sql.run('INSERT INTO inputs (name) VALUES (?) ON CONFLICT DO NOTHING', name)
    const input = inputNamed(sql, name)
    if (!input) throw new Error(`The input ${name} was not stored`)
    this.#sql = sql
    this.#id = input.id
    this.#run = input.run
    this.#lastAt = input.last_at ?? -Infinity
    this.#aliveAt = input.alive_at ?? -Infinity
    this.#samples = new SampleWriter(sql, input.id)
    const facts = factsAt(sql, input, this.#lastAt)?.facts
    this.#decoding = facts?.decoding
    this.#running = isRunning(facts?.state ?? 'unknown')

    const known = sql.all<KnownSection>('SELECT place, pid, bytes FROM known_sections WHERE input = ?', input.id)
    this.#tracker = new ChangeTracker(contextOf(this.#decoding), known, input.watched_ms, {
      change: (change) => onChange(storeChange(sql, input, this.#decoding, change)),
      know: (place, section) => {
        if (section)
          sql.run('REPLACE INTO known_sections VALUES (?, ?, ?, ?)', input.id, place, section.pid, section.bytes)
        else sql.run('DELETE FROM known_sections WHERE input = ? AND place = ?', input.id, place)
      },
    })
    if (this.#tracker.watchedMs !== input.watched_ms)
      sql.run('UPDATE inputs SET watched_ms = ? WHERE id = ?', this.#tracker.watchedMs, input.id)
    // A change that was still waiting for its other sections is taken up where it was left.
    for (const section of sectionsAt(sql, input.id, input.run, this.#lastAt).sort((a, b) => a.since - b.since))
      this.#tracker.apply({ ...section, at: section.since })
  }

  record(observations: readonly Observation[]): void {
    for (const observation of observations) {
      if (observation.kind === 'alarm') continue
      // Should a stamp go back after all, the order of arrival holds.
      const at = Math.max(this.#lastAt, Math.round(observation.at))
      if (this.#lastAt === -Infinity) this.#sql.run('UPDATE inputs SET first_at = ? WHERE id = ?', at, this.#id)
      this.#lastAt = at
      this.#tracker.advance(at)
      if (observation.kind === 'fact') this.#fact({ ...observation, at })
      else if (observation.kind === 'section') {
        storeSection(this.#sql, this.#id, this.#run, { ...observation, at })
        this.#tracker.apply({ ...observation, at })
      } else if (observation.kind === 'repeat') this.#tracker.repeat(observation.key, at)
      else {
        this.#samples.add({ ...observation, at }, this.#run)
        this.#tracker.watchedMs += Math.round(observation.durationMs)
      }
    }
    this.#samples.save()
    this.alive(this.#lastAt)
  }

  /** The input was still watched at this time, even if there was nothing to say of it. */
  alive(at: number): void {
    if (this.#lastAt === -Infinity) return
    this.#aliveAt = Math.max(this.#running ? this.#aliveAt : this.#lastAt, Math.round(at))
    this.#sql.run(
      'UPDATE inputs SET last_at = ?, alive_at = ?, run = ?, watched_ms = ? WHERE id = ?',
      this.#lastAt,
      this.#aliveAt,
      this.#run,
      this.#tracker.watchedMs,
      this.#id,
    )
  }

  /** Ends a run that a stop or a crash has left open. */
  stop(): void {
    if (this.#running) this.record([{ kind: 'fact', at: this.#aliveAt + 1, name: 'state', value: 'unknown' }])
  }

  #fact(fact: FactObservation): void {
    const { at, name, value } = fact
    if (fact.since !== undefined) {
      const earliest = factAt(this.#sql, this.#id, 'state', at)?.at ?? at
      this.#storeFact(OUTAGE, Math.min(at, Math.max(earliest, fact.since)), 'lost')
    }
    if (name === 'state') {
      this.#running = isRunning(value)
      if (value !== 'receiving') this.#tracker.advance(Infinity)
      if (value !== 'receiving' && value !== 'lost') this.#run++
    } else if (name === 'decoding') {
      this.#decoding = value
      this.#tracker.context = contextOf(value)
    }
    this.#storeFact(name, at, value)
  }

  #storeFact(name: string, at: number, value: unknown): void {
    this.#sql.run(
      'INSERT INTO facts VALUES (NULL, ?, ?, ?, ?, ?)',
      this.#id,
      name,
      at,
      this.#run,
      JSON.stringify(value),
    )
  }
}
