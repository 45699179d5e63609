/** The server's certificate. It is read again from time to time, so that a renewed one needs no restart. */
import { createPrivateKey, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createSecureContext, type Server } from 'node:tls'
import { errorCode, errorText, UserError } from '../errors.ts'
import type { Log } from '../log/log.ts'

const RENEW_MS = 60_000

function read(path: string, flag: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch (error) {
    throw new UserError(`Cannot read ${path} (${errorCode(error) ?? errorText(error)}): check ${flag}.`)
  }
}

export class Certificate {
  pair: { cert: string; key: string }
  readonly #paths: readonly [cert: string, key: string]
  #parsed: X509Certificate

  /** Undefined when TLS is not asked for. */
  static load(certPath: string | undefined, keyPath: string | undefined): Certificate | undefined {
    if (certPath === undefined && keyPath === undefined) return undefined
    if (certPath === undefined || keyPath === undefined) throw new UserError('TLS needs both --tls-cert and --tls-key.')
    return new Certificate(certPath, keyPath)
  }

  private constructor(certPath: string, keyPath: string) {
    this.#paths = [certPath, keyPath]
    ;[this.pair, this.#parsed] = this.#read()
  }

  covers(hostName: string): boolean {
    return /^\w[\w.-]*$/.test(hostName) && this.#parsed.checkHost(hostName) !== undefined
  }

  /** Until the server closes. Files that are half renewed leave the old pair in force. */
  keepFresh(server: Server, log: Log): void {
    const timer = setInterval(() => {
      try {
        const before = this.pair.cert
        ;[this.pair, this.#parsed] = this.#read()
        if (this.pair.cert === before) return
        server.setSecureContext(this.pair)
        log.info({ valid_to: this.#parsed.validTo }, 'certificate renewed')
      } catch (error) {
        log.warn({ text: errorText(error) }, 'certificate not renewed')
      }
    }, RENEW_MS).unref()
    server.once('close', () => clearInterval(timer))
  }

  #read(): [Certificate['pair'], X509Certificate] {
    const [certPath, keyPath] = this.#paths
    const pair = { cert: read(certPath, '--tls-cert'), key: read(keyPath, '--tls-key') }
    try {
      createSecureContext(pair)
      const parsed = new X509Certificate(pair.cert)
      if (!parsed.checkPrivateKey(createPrivateKey(pair.key))) throw new Error('the key is of another certificate')
      return [pair, parsed]
    } catch (error) {
      const cause = errorCode(error) ?? errorText(error)
      throw new UserError(
        `Cannot use ${certPath} with ${keyPath} (${cause}): give a certificate and its own key, in PEM, with no passphrase.`,
      )
    }
  }
}
