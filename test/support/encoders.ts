/** Healthy streams from ffmpeg and GStreamer, made in many ways, and ways to break any of them. */
import { execFileSync } from 'node:child_process'
import { concat } from '../../core/bytes.ts'

export const SECONDS = 16

const run = (program, command, input = undefined) =>
  new Uint8Array(execFileSync(program, command.trim().split(/\s+/), { input, maxBuffer: 1 << 27 }))

const picture = (rate = 25) => `-f lavfi -i testsrc=size=160x96:rate=${rate}`
const TONE = '-f lavfi -i sine=sample_rate=48000'
const AV = `${picture()} ${TONE}`
const H264 = '-c:v libx264 -preset veryfast -pix_fmt yuv420p -g 25'
const MPEG2 = '-c:v mpeg2video -bf 2'
const CBR = '-muxrate 1500000'
const TWO_PROGRAMS = '-map 0 -map 1 -map 0 -map 1 -program title=One:st=0:st=1 -program title=Two:st=2:st=3'

export const ffmpeg = (options, seconds = SECONDS) => run('ffmpeg', `-v error ${options} -t ${seconds} -f mpegts -`)

/** Two encodings end to end, as a playout joins clips. The second sets the discontinuity flag on each PID. */
const spliced = (first, second) =>
  concat([ffmpeg(first, 3), ffmpeg(`${second} -mpegts_flags initial_discontinuity`, SECONDS - 3)])

const gstVideo = (encoder, pad = '') =>
  `videotestsrc num-buffers=${25 * SECONDS} ! video/x-raw,format=I420,width=160,height=96,framerate=25/1 ! ${encoder} ! queue ! mux.${pad}`
const gstAudio = (encoder, pad = '') =>
  `audiotestsrc num-buffers=${50 * SECONDS} samplesperbuffer=960 ! audio/x-raw,rate=48000,channels=2 ! audioconvert ! ${encoder} ! queue ! mux.${pad}`
const gstreamer = (muxer, ...branches) => run('gst-launch-1.0', `-q ${muxer} name=mux ! fdsink ${branches.join(' ')}`)
const X264 = 'x264enc speed-preset=veryfast key-int-max=25 bitrate=200 tune=zerolatency'

// prettier-ignore
export const ENCODINGS = {
  'ffmpeg, MPEG-2 and MP2, constant rate': () => ffmpeg(`${AV} ${MPEG2} -c:a mp2 ${CBR}`),
  'ffmpeg, MPEG-2 and MP2, variable rate': () => ffmpeg(`${AV} ${MPEG2} -c:a mp2`),
  'ffmpeg, H.264 and AAC, constant rate': () => ffmpeg(`${AV} ${H264} -c:a aac ${CBR}`),
  'ffmpeg, H.264 and AAC, variable rate': () => ffmpeg(`${AV} ${H264} -c:a aac`),
  'ffmpeg, H.264 at 29.97 and LATM': () => ffmpeg(`${picture('30000/1001')} ${TONE} ${H264} -c:a aac -mpegts_flags latm`),
  'ffmpeg, HEVC and E-AC-3': () => ffmpeg(`${AV} -c:v libx265 -preset ultrafast -x265-params log-level=none -pix_fmt yuv420p -c:a eac3`),
  'ffmpeg, MPEG-4 and MP3': () => ffmpeg(`${AV} -c:v mpeg4 -c:a libmp3lame`),
  'ffmpeg, AC-3 as ATSC marks it': () => ffmpeg(`${AV} ${MPEG2} -c:a ac3 ${CBR}`),
  'ffmpeg, AC-3 as DVB marks it': () => ffmpeg(`${AV} ${MPEG2} -c:a ac3 -mpegts_flags system_b`),
  'ffmpeg, Opus': () => ffmpeg(`${AV} ${H264} -c:a libopus`),
  'ffmpeg, DTS': () => ffmpeg(`${AV} ${MPEG2} -c:a dca -strict -2 -b:a 384k`),
  'ffmpeg, SMPTE 302M': () => ffmpeg(`${AV} ${MPEG2} -c:a s302m -strict -2 -ac 2`),
  'ffmpeg, VC-2': () => ffmpeg(`${AV} -c:v vc2 -pix_fmt yuv420p -b:v 2M -c:a mp2`),
  'ffmpeg, M2TS with LPCM': () => ffmpeg(`${AV} ${H264} -c:a pcm_bluray -mpegts_m2ts_mode 1`),
  'ffmpeg, pictures alone': () => ffmpeg(`${picture()} ${H264}`),
  'ffmpeg, radio in MP2, constant rate': () => ffmpeg(`${TONE} -c:a mp2 -b:a 128k -muxrate 300000 -mpegts_service_type digital_radio`),
  'ffmpeg, radio in MP2, variable rate': () => ffmpeg(`${TONE} -c:a mp2 -mpegts_service_type digital_radio`),
  'ffmpeg, radio in AAC, variable rate': () => ffmpeg(`${TONE} -c:a aac -b:a 64k -muxdelay 0.15`),
  'ffmpeg, two languages': () => ffmpeg(`${AV} -map 0 -map 1 -map 1 ${H264} -c:a aac -metadata:s:a:0 language=por -metadata:s:a:1 language=eng`),
  'ffmpeg, two programs, constant rate': () => ffmpeg(`${AV} ${TWO_PROGRAMS} ${MPEG2} -c:a mp2 -muxrate 3000000`),
  'ffmpeg, two programs, variable rate': () => ffmpeg(`${AV} ${TWO_PROGRAMS} ${H264} -c:a aac`),
  'ffmpeg, television beside radio': () => ffmpeg(`${AV} -map 0 -map 1 -map 1 -program st=0:st=1 -program st=2 ${H264} -c:a mp2 ${CBR}`),
  'ffmpeg, a clock that wraps': () => ffmpeg(`${AV} ${H264} -c:a aac -output_ts_offset 95440 ${CBR}`),
  'ffmpeg, a splice that restarts the clock': () => spliced(`${AV} ${MPEG2} -c:a mp2 ${CBR}`, `${AV} ${MPEG2} -c:a mp2 ${CBR}`),
  'ffmpeg, a splice to another coding': () => spliced(`${AV} ${MPEG2} -c:a mp2`, `${AV} ${H264} -c:a aac -tables_version 1 -output_ts_offset 500`),
  'GStreamer, H.264 and AAC': () => gstreamer('mpegtsmux', gstVideo(X264), gstAudio('avenc_aac')),
  'GStreamer, H.264 and MP2, constant rate': () => gstreamer('mpegtsmux bitrate=1500000', gstVideo(X264), gstAudio('avenc_mp2')),
  'GStreamer, MPEG-2 and AC-3': () => gstreamer('mpegtsmux', gstVideo('mpeg2enc format=3 bitrate=500 ! mpegvideoparse'), gstAudio('avenc_ac3 ! ac3parse')),
  'GStreamer, H.264 and Opus': () => gstreamer('mpegtsmux', gstVideo(X264), gstAudio('opusenc')),
  'GStreamer, M2TS': () => gstreamer('mpegtsmux m2ts-mode=true', gstVideo(X264), gstAudio('avenc_ac3 ! ac3parse')),
  'GStreamer, radio in AAC': () => gstreamer('mpegtsmux', gstAudio('avenc_aac')),
  'GStreamer, two programs': () => gstreamer('mpegtsmux prog-map=map,sink_300=1,sink_301=1,sink_400=2,sink_401=2', gstVideo(X264, 'sink_300'), gstAudio('avenc_aac', 'sink_301'), gstVideo(X264, 'sink_400'), gstAudio('avenc_mp2', 'sink_401')),
}

/** The PIDs of a stream, as ffprobe finds them. */
export function probe(stream) {
  const head = stream.subarray(0, 60_000)
  const json = run('ffprobe', '-v quiet -f mpegts -show_programs -of json -', head)
  const { programs } = JSON.parse(new TextDecoder().decode(json))
  const streams = programs.flatMap((program) => program.streams)
  const ofType = (type) => streams.filter(({ codec_type }) => codec_type === type).map(({ id }) => Number(id))
  return { pmt: programs.map(({ pmt_pid }) => pmt_pid), video: ofType('video'), audio: ofType('audio') }
}

/**
 * Edits the packets from 40 % of the stream on. `change` gets a packet's PID, its bytes and how many packets ago the
 * break began, and returns whether to lose it. A stream that has null packets gets another in its place.
 */
export function broken(stream, change) {
  const size = stream[0] === 0x47 && stream[188] === 0x47 ? 188 : 192
  const whole = Array.from({ length: stream.length / size }, (_, i) => stream.slice(size * i, size * (i + 1)))
  const pidOf = (packet) => ((packet[size - 187] & 0x1f) << 8) | packet[size - 186]
  const isPadded = whole.slice(0, 1000).some((packet) => pidOf(packet) === 0x1fff)
  const from = Math.floor(0.4 * whole.length)
  return concat(
    whole.filter((packet, i) => {
      if (i < from || !change(pidOf(packet), packet.subarray(size - 188), i - from)) return true
      packet.set([0x47, 0x1f, 0xff, 0x10], size - 188)
      return isPadded
    }),
  )
}
