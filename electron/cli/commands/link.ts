/** `vigia link`: prints a link that signs a browser in. */
import type { ApiAccess } from '../../../core/api/audit.ts'
import { dataFolder } from '../../folders.ts'
import { signInLink } from '../../server/tokens.ts'
import { askRunning, operatorToken } from '../running.ts'
import { print } from '../terminal.ts'

export interface LinkOptions {
  readonly data?: string
  readonly viewer?: boolean
}

export async function link({ data, viewer }: LinkOptions): Promise<void> {
  const folder = dataFolder(data)
  // Asking also proves that the operator's token is the one in force.
  const { viewer_link } = await askRunning<ApiAccess>(folder, 'GET', 'access')
  await print(viewer ? viewer_link : signInLink(new URL('/', viewer_link).href, operatorToken(folder)))
}
