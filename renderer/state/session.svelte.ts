/** Whether this browser is signed in, and as what. */
import type { ApiSession } from '../../core/api/monitor.ts'
import { apiUrl, asFailure, request } from '../lib/api.ts'

class SessionState {
  /** Undefined until the monitor has answered, and null when it wants a token. */
  current = $state.raw<ApiSession | null>()
  readonly canOperate = $derived(this.current?.role === 'operator')

  async check(): Promise<void> {
    try {
      const session = await request<ApiSession>(apiUrl('/session'))
      // The monitor has been upgraded under this page.
      if (this.current && this.current.version !== session.version) location.reload()
      this.current = session
    } catch (error) {
      if (asFailure(error).status === 401) this.current = null
    }
  }

  async signIn(token: string): Promise<void> {
    this.current = await request<ApiSession>(apiUrl('/session'), 'POST', { token })
  }

  async signOut(): Promise<void> {
    await request(apiUrl('/session'), 'DELETE')
    location.reload()
  }
}

export const session = new SessionState()
