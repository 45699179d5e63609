/** Compares decoded sections with TSDuck's text for the same bytes: table by table, each kind of line. */

const STATUS = ['undefined', 'not running', 'starts in a few seconds', 'pausing', 'running']
const time = (instant) => instant.slice(0, 19).replaceAll('-', '/').replace('T', ' ')
const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 19)
const yesNo = (flag) => (flag ? 'yes' : 'no')

/** A pattern of the reference, the field that marks a structure of ours, and what that structure should read as. */
const LINES = [
  [/[Vv]ersion: (\d+)/g, 'version_number'],
  [/Section: (\d+) \(last: (\d+)/g, 'last_table_id', (s) => [s.section_number, s.last_section_number]],
  [/(?:Transport Stream Id|TS Id|TS id): +(\w+)/g, 'transport_stream_id'],
  [/Original Network Id: (\w+)/g, 'original_network_id'],
  [/^ +Network Id: (\w+)/gm, 'network_id'],
  [/Service [Ii]d: (\w+)/g, 'service_id'],
  [
    /EITs: (\w+), EITp\/f: (\w+)/g,
    'eit_schedule_flag',
    (s) => [s.eit_schedule_flag, s.eit_present_following_flag].map(yesNo),
  ],
  [/CA mode: (\w+)/g, 'free_ca_mode', (s) => [s.free_ca_mode ? 'controlled' : 'free']],
  [/Running status: (.+)/g, 'running_status', (s) => [STATUS[s.running_status]]],
  [/(?:Service type|, Type): (\w+)/g, 'service_type'],
  [/Service: "(.*)", Provider: "(.*)"/g, 'service_name', (s) => [s.service_name, s.service_provider_name]],
  [/ Name: "(.*)"/g, 'network_name'],
  [/(?:NIT|Program): +(\w+) \(/g, 'program_number'],
  [/NIT: .*PID: +(\d+)/g, 'network_pid'],
  [/Program: .*\) +PID: +(\d+)/g, 'program_map_pid'],
  [/PCR PID: (\w+)/g, 'pcr_pid', (s) => [s.pcr_pid === 0x1fff ? 'none' : s.pcr_pid]],
  [/stream: type (\w+) .*PID: (\w+)/g, 'stream_type', (s) => [s.stream_type, s.elementary_pid]],
  [/Descriptor \d+: .*\((0x\w+)/g, 'descriptor_tag'],
  [/Segment last section: (\w+)/g, 'segment_last_section_number'],
  [/Last Table Id: (\w+)/g, 'last_table_id'],
  [/Event Id: (\w+)/g, 'event_id'],
  [/Start UTC: (.+)\s+Duration: (.+)/g, 'start_time', (s) => [time(s.start_time), clock(s.duration)]],
  [
    /Language: (\w+)\s+Event name: "(.*)"\s+Description: "(.*)"/g,
    'event_name',
    (s) => [s.iso_639_language_code, s.event_name, s.text],
  ],
  [
    /Content: (\w+) .*User: (\w+)/g,
    'user_byte',
    (s) => [s.content_nibble_level_1 * 16 + s.content_nibble_level_2, s.user_byte],
  ],
  [/UTC time: (.+)/g, 'utc_time', (s) => [time(s.utc_time)]],
  [
    /Country code: (\w+)\s+Region id: (\w+) .*polarity: (\w+)/g,
    'country_region_id',
    (s) => [s.country_code, s.country_region_id, s.local_time_offset_polarity ? 'west' : 'east'],
  ],
  [
    /Local time offset: (.+)\s+Next change: (.+)\s+Next time offset: (.+)/g,
    'time_of_change',
    (s) => [
      clock(s.local_time_offset * 60).slice(0, 5),
      time(s.time_of_change),
      clock(s.next_time_offset * 60).slice(0, 5),
    ],
  ],
]

const structuresIn = (value) =>
  typeof value === 'object' && value !== null ? [value, ...Object.values(value).flatMap(structuresIn)] : []
const normal = (value) => String(/^0x/.test(value) ? Number(value) : value)

const toTable = (valuesOf) =>
  Object.fromEntries(
    LINES.map((line) => [line[0], valuesOf(line).map(normal)]).filter(([, values]) => values.length > 0),
  )

/** The reference repeats a table that returns, and holds a PMT back until its PAT, so order and repeats are set aside. */
const distinct = (tables) =>
  [...new Set(tables.map((table) => JSON.stringify(table)))].sort().map((text) => JSON.parse(text))

/** The reference has only the tables that it was asked for, so ours are narrowed to its table_ids. */
export function compareWithText(sections, reference) {
  const blocks = reference.split(/^\* /m).slice(1)
  const tableIds = blocks.map((block) => Number(/TID (\w+)/.exec(block)[1]))
  const theirs = distinct(
    blocks.map((block) => toTable(([pattern]) => [...block.matchAll(pattern)].flatMap((match) => match.slice(1)))),
  )
  const ours = distinct(
    sections
      .filter(({ table_id }) => tableIds.includes(table_id))
      .map(structuresIn)
      .map((structures) =>
        toTable(([, field, read = (structure) => [structure[field]]]) =>
          structures.filter((structure) => field in structure).flatMap(read),
        ),
      ),
  )
  return { ours, theirs, compared: theirs.flatMap(Object.values).flat().length }
}
