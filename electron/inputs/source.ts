/** What every kind of input looks like from outside. */
import type { Series } from '../../core/measurements/series.ts'
import type { Message } from '../../core/messages/message.ts'
import type { FindingDetails, Rule } from '../../core/rules/rule.ts'

export interface SourceSink {
  /**
   * The bytes are valid only during the call. `arrivalMs` is given by a source that knows better than "now": on the
   * clock of `performance.now()` when live, and on the capture's own clock for a pcap file read at full speed.
   */
  data(bytes: Uint8Array, arrivalMs?: number): void
  /** What follows does not continue what came before. It comes ahead of the data that follows. */
  splice(): void
  /** This computer dropped about so many transport packets. It comes ahead of the data that follows them. */
  dropped(packets: number, remedy: Message): void
  /** Why nothing is coming, or null once that is over. With a `rule`, that is raised in place of `input.lost`. */
  problem(problem: Message | null, rule?: Rule): void
  /** A fault of the link itself, which either occurs or holds until it is released. */
  occur(rule: Rule, details: FindingDetails, count: number): void
  hold(rule: Rule, details: FindingDetails): void
  release(rule: Rule, cause: string): void
  /** Figures about the link, about once a second. One that is not known is left out. */
  health(series: Series): void
  /** Nothing more will come: a file was played to its end. */
  end(): void
}

export interface Source {
  close(): Promise<void>
}
