import type { Link } from '../../core/session/link.ts'
import type { SourceSink } from './source.ts'

/** The sink through which a source talks to a link. `own` has what a link does not take, and may replace the rest. */
export function linkSink(link: Link, own: Pick<SourceSink, 'health' | 'end'> & Partial<SourceSink>): SourceSink {
  return {
    data: link.data.bind(link),
    splice: link.splice.bind(link),
    dropped: link.dropped.bind(link),
    problem: link.problem.bind(link),
    occur: link.occur.bind(link),
    hold: link.hold.bind(link),
    release: link.release.bind(link),
    ...own,
  }
}
