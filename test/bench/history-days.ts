/** The observations of a multiplex with 25 PIDs, four services and a guide of eight days, hour by hour. */
import { toResolution } from '../../core/measurements/series.ts'
import { alarmOf, DAY, eitOf, eventOf, HD, HOUR, sample, sdtOf, section, T0, totOf } from '../support/history-data.ts'

export const SERVICES = [HD, HD + 1, HD + 2, HD + 24]
export const START = Math.ceil(T0 / DAY) * DAY

let seed = 1
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
const about = (mean, spread) => mean * (1 + spread * (2 * random() - 1))

/** Mean bitrate and its spread: pictures, sound, captions and data, PCRs, and tables. Null packets are the 25th. */
const PIDS = [
  ...[7e6, 3e6, 3e6, 3e5].map((rate) => [rate, 0.35]),
  ...[2e5, 1.3e5, 1.3e5, 1.3e5, 5e4].map((rate) => [rate, 0.05]),
  ...[4e3, 3e5].map((rate) => [rate, 0.5]),
  ...[5e4, 5e4, 5e4].map((rate) => [rate, 0.03]),
  ...[18e3, 18e3, 18e3, 18e3, 7e3, 1500, 1500, 1e5, 3000, 1500].map((rate) => [rate, 0.2]),
]
/** Each lane's cycle in ms, and its sections. */
const LANES = Object.entries({
  ...{ 'pat@0': [80, 1], 'pmt@257': [80, 1], 'pmt@258': [80, 1], 'pmt@259': [80, 1], 'pmt-one-seg@8136': [200, 1] },
  ...{ 'nit@16': [1000, 1], 'sdt@17': [1000, 1], 'bit@36': [1000, 1], 'eit@18': [1000, 6], 'eit@39': [1000, 2] },
  ...{ 'eit-schedule@18': [8000, 256], 'tot@20': [5000, 1] },
})

/** Every figure is noisy, and no two are related, which is the worst case for packing them. */
function sampleAt(at, spanMs) {
  const durationMs = about(1000, 0.03)
  const series = { bitrate: Math.round(about(18e6, 1e-4)), 'pid:8191': Math.round(about(3e6, 0.9)) }
  for (const [pid, [rate, spread]] of PIDS.entries())
    series[`pid:${pid}`] = Math.round((Math.round(about(rate, spread) / 1504) * 1504e3) / durationMs)
  for (const [lane, [cycleMs, sections]] of LANES) {
    const count = Math.floor((1000 * sections) / cycleMs + random())
    if (count === 0) continue
    const [a, b] = [about(cycleMs, 0.02), about(cycleMs, 0.02)]
    series[`interval:${lane}`] = count === 1 ? a : Math.max(a, b)
    series[`interval-min:${lane}`] = count === 1 ? a : Math.min(a, b)
    series[`interval-total:${lane}`] = count === 1 ? a : (count * (a + b)) / 2
    series[`intervals:${lane}`] = count
  }
  for (const pid of [256, 512, 768]) {
    series[`pcr-interval:${pid}`] = about(32, 0.1)
    series[`pcr-accuracy:${pid}`] = Math.round(about(100, 0.8))
  }
  return sample(at + Math.floor(30 * random()), toResolution(series), Math.round((durationMs * spanMs) / 1000))
}

const WORDS = 'ação notícia futebol região história família música política ciência viagem cozinha saúde'.split(' ')

function event(service, hour) {
  const words = Array.from(
    { length: 22 },
    (_, i) => WORDS[Math.floor((Math.sin(service + hour * 31 + i) + 1) * 1e6) % WORDS.length],
  )
  return eventOf(hour + (START - T0) / HOUR, `Programa ${hour}`, words.join(' '))
}

/** Each programme change gives a new present and following, and a new version to all of the next four days. */
function* guideAt(hour) {
  const midnight = hour - (hour % 24)
  for (const service of SERVICES) {
    for (const number of [0, 1]) yield eitOf(hour % 32, number, [event(service, hour + number)], { service })
    for (let segment = 0; segment < (hour === midnight ? 64 : 32); segment++) {
      const hours = [0, 1, 2].map((n) => midnight + 3 * segment + n).filter((each) => each >= hour)
      const place = { service, tableId: 0x50 + (segment >> 5), last: 248 }
      yield eitOf(
        (segment < 32 ? hour : midnight / 24) % 32,
        8 * (segment % 32),
        hours.map((each) => event(service, each)),
        place,
      )
    }
  }
}

export function hourOf(hour, sampleEveryMs) {
  const from = START + hour * HOUR
  const observations = [...guideAt(hour)].map((table, i) => section(from + 25 * i, table))
  if (hour % 6 === 0)
    observations.push(
      section(
        from,
        sdtOf(
          (hour / 6) % 32,
          SERVICES.map((id) => [id, `Canal ${id + hour}`]),
        ),
      ),
    )
  for (let at = from; at < from + HOUR; at += 5000) observations.push(section(at, totOf(at)))
  for (let at = from; at < from + HOUR; at += sampleEveryMs) observations.push(sampleAt(at, sampleEveryMs))
  const alarms = [0, 1, 2, 3].map((n) => alarmOf(4 * hour + n + 1, from + n * 900_000, from + n * 900_000 + 8000))
  return { observations: observations.sort((a, b) => a.at - b.at), alarms }
}
