/**
 * Limits the requests of each client. Those with a wrong token are counted separately, so that they cannot lock anyone
 * out.
 */
import type { FastifyReply, FastifyRequest } from 'fastify'
import { TokenBucket } from '../../core/token-bucket.ts'
import { HttpError } from './http-error.ts'

/** A console asks some 15 times a second, and a room full of them may share a proxy's address. */
export const RATES = {
  signedIn: { burst: 5000, perSecond: 500, atOnce: 500 },
  unauthenticated: { burst: 500, perSecond: 20 },
}
const MOST_CLIENTS = 5000

interface Client {
  readonly bucket: TokenBucket
  underWay: number
}

export class RequestLimiter {
  /** The least recently seen come first, and are forgotten first. */
  readonly #clients = new Map<string, Client>()

  /** For a request with a good token. Throws a 429 when its sender is over a limit. */
  admit({ role, ip, ws }: FastifyRequest, reply: FastifyReply): void {
    const { burst, perSecond, atOnce } = RATES.signedIn
    const client = this.#client(`${role} ${ip}`, burst, perSecond)
    if (client.underWay >= atOnce) throw new HttpError(429, `At most ${atOnce} requests may be under way at once.`)
    if (!client.bucket.take(performance.now()))
      throw new HttpError(429, `At most ${perSecond} requests a second are answered: slow down.`)
    if (ws) return
    client.underWay++
    reply.raw.once('close', () => client.underWay--)
  }

  /** The error for a request without a valid token: 401, or 429 when there are too many. */
  refusal({ ip }: FastifyRequest, why: string): HttpError {
    const { burst, perSecond } = RATES.unauthenticated
    return this.#client(`unauthenticated ${ip}`, burst, perSecond).bucket.take(performance.now())
      ? new HttpError(401, why)
      : new HttpError(429, 'Too many requests without a valid token have come from this address.')
  }

  #client(key: string, burst: number, perSecond: number): Client {
    const client = this.#clients.get(key) ?? { bucket: new TokenBucket(burst, perSecond), underWay: 0 }
    this.#clients.delete(key)
    this.#clients.set(key, client)
    if (this.#clients.size > MOST_CLIENTS)
      for (const oldest of this.#clients.keys().take(1)) this.#clients.delete(oldest)
    return client
  }
}
