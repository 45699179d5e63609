/** Where an input comes from: its URL, read into plain data. */
import { isIP } from 'node:net'
import { fileURLToPath } from 'node:url'
import { UserError } from '../errors.ts'
import { parseDvb, type DvbAddress } from './dvb/address.ts'
import { UrlOptions, refusalOf } from './options.ts'
import { redactUrl, splitCommand } from './redact.ts'

export { redactUrl }

export interface FileAddress {
  readonly kind: 'file'
  readonly path: string
  readonly loop: boolean
  /** In a pcap file: the destination to read, as `PORT`, `ADDRESS` or `ADDRESS:PORT`. */
  readonly flow?: string
  /** In bit/s. Paces the file in place of its PCRs. */
  readonly bitrate?: number
}

/** RTP too, since each datagram shows which it is. */
export interface UdpAddress {
  readonly kind: 'udp'
  /** A group, or an address of this computer. */
  readonly host: string
  readonly port: number
  /** The only sender to listen to. */
  readonly source?: string
  /** The address or the name of the interface on which to join. */
  readonly interface?: string
  readonly bufferBytes?: number
}

export interface SrtAddress {
  readonly kind: 'srt'
  /** With its options, which are srt-live-transmit's. */
  readonly url: string
  readonly port: number
  readonly listener: boolean
}

export type InputAddress =
  | FileAddress
  | SrtAddress
  | DvbAddress
  | UdpAddress
  | { readonly kind: 'stdin' }
  | { readonly kind: 'demo' }
  | { readonly kind: 'exec'; readonly command: string; readonly args: readonly string[] }
  | { readonly kind: 'http'; readonly url: string }
  | { readonly kind: 'tcp'; readonly host: string; readonly port: number }

const KNOWN = 'udp://, rtp://, http://, https://, srt://, tcp://, dvb://, file:, exec: or demo:'
/** Windows refuses a file URL that names no drive. */
const FILE_EXAMPLE = `file:///${process.platform === 'win32' ? 'C:/' : ''}folder/recording.ts`

export function parseInputUrl(text: string): InputAddress {
  if (text.trim() === '') throw new UserError(`The input is empty: give a file, or a URL that starts with ${KNOWN}.`)
  if (text === '-') return { kind: 'stdin' }
  const refuse = refusalOf(text)
  const url = text.trim()
  // One letter before the colon is a Windows drive.
  const scheme = /^([a-z][a-z0-9+.-]+):/i.exec(url)?.[1]?.toLowerCase()
  switch (scheme) {
    case 'demo':
      return /^demo:\/*$/i.test(url) ? { kind: 'demo' } : refuse('write just demo:')
    case 'exec':
      return parseExec(url, refuse)
    case 'file':
      return parseFile(url, refuse)
    case 'dvb':
      return parseDvb(url, refuse)
    case 'udp':
    case 'rtp':
      return parseUdp(url, refuse)
    case 'http':
    case 'https':
      return /^https?:\/\/[^/]/i.test(url) && URL.canParse(url)
        ? { kind: 'http', url }
        : refuse(`write it as ${scheme}://HOST:PORT/PATH`)
    case 'tcp': {
      const { host, port, query } = splitAuthority(url, refuse)
      new UrlOptions(query, refuse).end()
      return host ? { kind: 'tcp', host, port } : refuse('name the sender, as in tcp://HOST:PORT')
    }
    case 'srt': {
      const { host, port, query } = splitAuthority(url, refuse)
      const options = new URLSearchParams(query)
      const { length } = options.get('passphrase') ?? 'not encrypted'
      if (length < 10 || length > 79) refuse('an SRT passphrase has from 10 to 79 characters')
      const mode = options.get('mode') ?? (host ? 'caller' : 'listener')
      return { kind: 'srt', url: `srt${url.slice(3)}`, port, listener: mode === 'listener' || mode === 'server' }
    }
    default:
      // No file is named like a URL of another kind, like an address with no scheme, or like one pasted with its quotes.
      if (/^[“”‘’]?[a-z][a-z0-9+.-]+:\/\/|^@?(\d+\.){3}\d+:\d+$/i.test(url)) refuse(`start it with ${KNOWN}`)
      if (/\?(loop|flow|bitrate)(=|&|$)/.test(url)) refuse('to give it options, start it with file:')
      return { kind: 'file', path: text, loop: false }
  }
}

/** The longest silence that is normal for a source that delivers in bursts. Undefined for one that flows evenly. */
export function lostAfterMs({ kind }: InputAddress): number | undefined {
  return ['http', 'tcp', 'srt', 'exec', 'stdin'].includes(kind) ? 3000 : undefined
}

type Refuse = (why: string) => never

function parseExec(url: string, refuse: Refuse): InputAddress {
  const [command, ...args] = splitCommand(url.slice('exec:'.length)) ?? refuse('close its quotation marks')
  return command ? { kind: 'exec', command, args } : refuse('name a program, as in exec:PROGRAM ARGUMENT')
}

function parseFile(url: string, refuse: Refuse): FileAddress {
  const [, location = '', query = ''] = /^file:([^?]*)\??(.*)$/is.exec(url)!
  const options = new UrlOptions(query, refuse)
  const settings = {
    loop: options.flag('loop'),
    flow: options.text('flow'),
    bitrate: options.number('bitrate', 1e3, 1e9),
  }
  options.end()
  if (/^\/*$/.test(location)) refuse(`name a file, as in ${FILE_EXAMPLE}`)
  try {
    const path = location.startsWith('/')
      ? fileURLToPath(`file:${location.replaceAll('#', '%23')}`)
      : decodeURIComponent(location)
    return { kind: 'file', path, ...settings }
  } catch {
    return refuse(`write it as ${FILE_EXAMPLE}, with three slashes, and with %25 for a percent sign`)
  }
}

function parseUdp(url: string, refuse: Refuse): UdpAddress {
  const { source, host, port, query } = splitAuthority(url, refuse)
  if (source && !isIP(source)) refuse('the sender, before the @, must be an IP address')
  if (source && isIP(host) && isIP(source) !== isIP(host)) refuse('the sender and the group must both be IPv4 or IPv6')
  const options = new UrlOptions(query, refuse)
  const settings = { interface: options.text('interface'), bufferBytes: options.number('buffer', 4096, 2 ** 29) }
  options.end()
  const any = isIP(source) === 6 ? '::' : '0.0.0.0'
  return { kind: 'udp', host: host || any, port, source: source || undefined, ...settings }
}

/** `URL` will not do: it refuses an empty host, and takes a source address for a user's name. */
function splitAuthority(url: string, refuse: Refuse): { source: string; host: string; port: number; query: string } {
  const scheme = url.slice(0, url.indexOf(':')).toLowerCase()
  const match = /^\w+:\/\/(?:([^@/?]*)@)?(\[[^\]]+\]|[\w.-]*):(\d+)\/?(?:\?(.*))?$/.exec(url)
  if (!match) return refuse(`write it as ${scheme}://ADDRESS:PORT, with an IPv6 address in square brackets`)
  const [source, host] = [match[1] ?? '', match[2]!].map((name) => name.replace(/^\[(.*)\]$/, '$1')) as [string, string]
  const port = Number(match[3])
  if (port < 1 || port > 65535) refuse('give a port from 1 to 65535')
  if (/^[\d.]+$|:/.test(host) && !isIP(host)) refuse(`${host} is no IP address, so check it for a typing mistake`)
  return { source, host, port, query: match[4] ?? '' }
}
