/** Checks the inputs of `--input` at the start, so that the person who typed them sees a mistake at once. */
import { UserError } from '../errors.ts'
import { openSource } from '../inputs/open.ts'
import type { SourceSink } from '../inputs/source.ts'
import { parseInputUrl } from '../inputs/url.ts'

const ignore = (): void => undefined
const DISCARDING_SINK: SourceSink = {
  ...{ data: ignore, splice: ignore, dropped: ignore, problem: ignore, health: ignore, end: ignore },
  ...{ occur: ignore, hold: ignore, release: ignore },
}

/**
 * Opens and closes each file and UDP port. Trying the other kinds would affect their senders. Throws when none of the
 * inputs can work. Otherwise it returns the mistakes, since one input must not stop the others.
 */
export async function preflight(urls: ReadonlyMap<string, string>): Promise<string[]> {
  const mistakes: UserError[] = []
  for (const url of urls.values()) {
    const address = parseInputUrl(url)
    if (address.kind === 'stdin') throw new UserError('Standard input cannot be monitored: use exec:PROGRAM instead.')
    if (address.kind !== 'file' && address.kind !== 'udp') continue
    try {
      await (await openSource(address, DISCARDING_SINK)).close()
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      mistakes.push(error)
    }
  }
  if (mistakes[0] !== undefined && mistakes.length === urls.size) throw mistakes[0]
  return mistakes.map(({ message }) => message)
}
