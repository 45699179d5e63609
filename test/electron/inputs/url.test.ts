import { describe, expect, it } from 'vitest'
import { UserError } from '../../../electron/errors.ts'
import { redactOutput } from '../../../electron/inputs/redact.ts'
import { parseInputUrl, redactUrl } from '../../../electron/inputs/url.ts'
import { WINDOWS } from '../../support/platform.ts'

describe('an input URL', () => {
  it.each([
    ['-', { kind: 'stdin' }],
    ['demo:', { kind: 'demo' }],
    ['a/b?.ts', { kind: 'file', path: 'a/b?.ts', loop: false }],
    ['C:\\ts\\a.ts', { kind: 'file', path: 'C:\\ts\\a.ts', loop: false }],
    ['file:a%20b.ts?loop', { kind: 'file', path: 'a b.ts', loop: true }],
    [
      `file:///${WINDOWS ? 'C:/' : ''}ts/a#1.ts?loop=1&bitrate=2e6`,
      { kind: 'file', path: WINDOWS ? 'C:\\ts\\a#1.ts' : '/ts/a#1.ts', loop: true, bitrate: 2_000_000 },
    ],
    ['file:a.pcap?flow=239.1.1.1:5000', { kind: 'file', path: 'a.pcap', loop: false, flow: '239.1.1.1:5000' }],
    ['udp://@239.1.1.1:1234', { kind: 'udp', host: '239.1.1.1', port: 1234 }],
    ['udp://@:1234', { kind: 'udp', host: '0.0.0.0', port: 1234 }],
    [
      'RTP://10.0.0.1@232.1.1.1:5004?interface=10.0.0.2',
      { kind: 'udp', host: '232.1.1.1', port: 5004, source: '10.0.0.1', interface: '10.0.0.2' },
    ],
    ['udp://[fd00::1]@[ff3e::8000:1]:1234', { kind: 'udp', host: 'ff3e::8000:1', port: 1234, source: 'fd00::1' }],
    ['tcp://encoder:9000', { kind: 'tcp', host: 'encoder', port: 9000 }],
    ['https://u:p@tvh/stream', { kind: 'http', url: 'https://u:p@tvh/stream' }],
    ['srt://:9000', { kind: 'srt', url: 'srt://:9000', port: 9000, listener: true }],
    ['srt://a:9000?latency=200', { kind: 'srt', url: 'srt://a:9000?latency=200', port: 9000, listener: false }],
    [
      `exec:"C:\\Program Files\\tsp" -I 'a b' --x="c d" $HOME;`,
      { kind: 'exec', command: 'C:\\Program Files\\tsp', args: ['-I', 'a b', '--x=c d', '$HOME;'] },
    ],
  ])('reads %s', (url, address) => expect(parseInputUrl(url)).toEqual(address))

  it.each([
    ['', /empty/],
    ['file:///%', WINDOWS ? /as file:\/\/\/C:\/folder/ : /as file:\/\/\/folder/],
    ['ftp://a/b', /start it with udp:/],
    ['/media/night.ts?loop=1', /start it with file:/],
    ['127.0.0.1:1234', /start it with udp:/],
    ['“udp://127.0.0.1:1234”', /start it with udp:/],
    ['udp://239.1.1.1', /udp:\/\/ADDRESS:PORT/],
    ['udp://239.1.1.1:70000', /1 to 65535/],
    ['udp://239.1.1.300:1', /no IP address/],
    ['udp://ff3e::1:1234', /square brackets/],
    ['udp://me@239.1.1.1:1', /must be an IP address/],
    ['udp://239.1.1.1:1?iface=eth0', /no option "iface".*interface/],
    ['tcp://:9000', /name the sender/],
    ['http://', /http:\/\/HOST/],
    ['file:a.ts?loop=maybe', /loop=1/],
    ['exec:', /name a program/],
    ['exec:cat "a', /quotation/],
    ['srt://a:1?passphrase=short', /passphrase=\*\*\*: .*10 to 79/],
  ])('refuses "%s", and says what to write', (url, remedy) => {
    expect(() => parseInputUrl(url)).toThrow(UserError)
    expect(() => parseInputUrl(url)).toThrow(remedy)
  })
})

describe('secrets', () => {
  it.each([
    ['http://ana:s3cret@tvh:9981/stream', 'http://ana:***@tvh:9981/stream'],
    ['http://ana:s@3/c#r et@tvh/stream', 'http://ana:***@tvh/stream'],
    ['http://ana@tv.example:s3cret@tvh/', 'http://ana@tv.example:***@tvh/'],
    ['http://tvh/s?ticket=abc&profile=pass', 'http://tvh/s?ticket=***&profile=pass'],
    ['srt://a:1?latency=9&passphrase=0123456789', 'srt://a:1?latency=9&passphrase=***'],
    ['exec:curl -u ana:s3cret http://a/b', 'exec:curl -u *** http://a/b'],
    ['exec:curl -H "Authorization: Bearer abc" http://a/b', 'exec:curl -H *** http://a/b'],
    ['exec:tool --passphrase=abc -i rtsp://a:b@c/d -', 'exec:tool --passphrase=*** -i rtsp://a:***@c/d -'],
  ])('are hidden in %s', (url, shown) => expect(redactUrl(url)).toBe(shown))

  it.each(['udp://10.0.0.1@232.1.1.1:1234', 'rtp://[fd00::1]@[ff3e::1]:1', 'http://tvh:9981/a@b', `exec:cat 'a b'`])(
    'are not seen in %s',
    (url) => expect(redactUrl(url)).toBe(url),
  )

  it('are hidden in what a program prints', () => {
    const args = ['srt://a:1?passphrase=open sesame', '-i', 'http://ana:s3cret@b/']
    expect(redactOutput('bad key "open sesame"; s3cret refused', args)).toBe('bad key "***"; *** refused')
  })
})
