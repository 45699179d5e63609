/** A mirror of Electron's downloads on loopback, for Electron's real installer. */
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { crc32 } from 'node:zlib'
import { onTestFinished } from 'vitest'
import { tempFolder } from './vigia.ts'

export const BINARY_NAME =
  { win32: 'electron.exe', darwin: 'Electron.app/Contents/MacOS/Electron' }[process.platform] ?? 'electron'

const fields = (...pairs) =>
  Buffer.concat(pairs.map(([size, value]) => Buffer.from(new Uint32Array([value]).buffer, 0, size)))

/** A zip of one executable file, not compressed. */
function zipOf(path, content) {
  const [name, data] = [Buffer.from(path), Buffer.from(content)]
  const sizes = fields([4, crc32(data)], [4, data.length], [4, data.length], [2, name.length], [2, 0])
  const entry = Buffer.concat([fields([2, 20], [4, 0], [4, 0x210000]), sizes])
  const local = Buffer.concat([fields([4, 0x04034b50]), entry, name, data])
  const mode = fields([2, 0], [4, 0], [4, 0o100755 << 16], [4, 0])
  const central = Buffer.concat([fields([4, 0x02014b50], [2, 0x0314]), entry, mode, name])
  const end = fields([4, 0x06054b50], [4, 0], [2, 1], [2, 1], [4, central.length], [4, local.length], [2, 0])
  return Buffer.concat([local, central, end])
}

/** Its Electron is one file, which holds `binary`. `send(response, zip)` can answer in some worse way. */
export async function electronMirror(binary, send = (response, zip) => response.end(zip)) {
  const zip = zipOf(BINARY_NAME, binary)
  const asked = []
  const server = createServer(({ url }, response) => {
    if (!url.endsWith('SHASUMS256.txt')) return (asked.push(url), send(response, zip))
    response.end(`${createHash('sha256').update(zip).digest('hex')} *${asked.at(-1).split('/').at(-1)}\n`)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const close = () => void server.close().closeAllConnections()
  onTestFinished(close)
  const url = `http://127.0.0.1:${server.address().port}/`
  const env = {
    // npm's settings outrank the usual variable.
    ...{ ELECTRON_MIRROR: url, npm_config_electron_mirror: url, no_proxy: '127.0.0.1' },
    ...{ electron_use_remote_checksums: '1', electron_config_cache: tempFolder() },
  }
  return { asked, env, close }
}
