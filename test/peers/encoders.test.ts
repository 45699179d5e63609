/** No healthy stream of ffmpeg or GStreamer raises an alarm, and each way of breaking one raises exactly one. */
import { beforeAll, describe, expect, test } from 'vitest'
import { broken, ENCODINGS, ffmpeg, probe } from '../support/encoders.ts'
import { reportOf } from '../support/streams.ts'

const alarmsOf = (stream) =>
  reportOf(stream)
    .alarms.filter(({ severity }) => severity !== 'info')
    .map(({ severity, title }) => `${severity} ${title}`)

const isMedia = ({ video, audio }, pid) => video.includes(pid) || audio.includes(pid)

/** Each has what its alarm must say, and the packets that it loses. */
const BREAKS = {
  'the PAT stops': [/^critical PAT missing/, (_, pid) => pid === 0],
  'the PMTs stop': [/^critical PMT missing/, ({ pmt }, pid) => pmt.includes(pid)],
  'the first stream stops': [/^major (Video|Audio) stopped/, ({ video, audio }, pid) => pid === (video[0] ?? audio[0])],
  'the last stream stops': [
    /^major (Video|Audio) stopped/,
    ({ video, audio }, pid) => pid === (audio.at(-1) ?? video[0]),
  ],
  'all streams stop': [/^(major|critical) /, isMedia],
  'packets are lost for a moment': [/^major Continuity errors/, (_, pid, packet, ago) => ago < 40 && ago % 4 === 0],
  'packets are flagged as damaged': [/^major /, (_, pid, packet, ago) => void (ago % 47 === 0 && (packet[1] |= 0x80))],
  'the counter of the PAT sticks': [/^major .*[Cc]ounter/, (_, pid, packet) => void (pid === 0 && (packet[3] &= 0xf0))],
}

describe.each(Object.entries(ENCODINGS))('%s', (_, encode) => {
  let stream, pids
  beforeAll(() => {
    stream = encode()
    pids = probe(stream)
  })

  test('is quiet while it is healthy', () => {
    expect(reportOf(stream).duration_s).toBeGreaterThan(15)
    expect(alarmsOf(stream)).toEqual([])
  })

  test.each(Object.entries(BREAKS))('has one alarm when %s', (_, [alarm, change]) => {
    expect(alarmsOf(broken(stream, (...packet) => change(pids, ...packet)))).toEqual([expect.stringMatching(alarm)])
  })
})

test('radio whose PCRs go with large PES packets breaks the limit of 100 ms, and has one warning', () => {
  expect(alarmsOf(ffmpeg('-f lavfi -i sine=sample_rate=48000 -c:a aac -b:a 64k'))).toEqual([
    'warning PCRs late: Service01',
  ])
})
