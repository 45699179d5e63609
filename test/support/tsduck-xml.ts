/** Compares decoded sections with TSDuck's XML for the same bytes, value by value. */
import { XMLParser } from 'fast-xml-parser'
import { DERIVED, FIELDS, LOOPS, NOT_FIELDS, toNumber, VALUES, WRAPPERS } from './tsduck-names.ts'

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  htmlEntities: true,
})

function toElement(node) {
  const tag = Object.keys(node).find((key) => key !== ':@')
  const values = { ...node[':@'] }
  const text = node[tag].map((child) => child['#text'] ?? '').join('')
  const children = node[tag].filter((child) => !('#text' in child)).map(toElement)
  if (children.length === 0 && text !== '') values['#text'] = text
  return { tag, values, children: children.filter((child) => !NOT_FIELDS.has(child.tag)) }
}

/** TSDuck shows a table whole: its sections are joined, and so is an entry that runs from one to the next. */
function joinSections(sections) {
  const tables = []
  for (const fields of sections) {
    if (!fields.section_number) tables.push({ ...fields })
    else
      for (const [name, value] of Object.entries(fields))
        if (Array.isArray(value)) tables.at(-1)[name] = [...tables.at(-1)[name], ...value]
  }
  for (const table of tables) {
    if (table.transport_streams)
      table.transport_streams = [
        ...Map.groupBy(
          table.transport_streams,
          (entry) => `${entry.transport_stream_id}/${entry.original_network_id}`,
        ).values(),
      ].map((parts) => ({ ...parts[0], descriptors: parts.flatMap((part) => part.descriptors ?? []) }))
    if (table.programs) {
      table.network_pid = table.programs.find((entry) => entry.program_number === 0)?.network_pid
      table.programs = table.programs.filter((entry) => entry.program_number !== 0)
    }
  }
  return tables
}

/** TSDuck sorts the loops of these tables by their ids. */
const SORTED = {
  PAT: ['service_id', 'program_number'],
  PMT: ['elementary_PID', 'elementary_pid'],
  SDT: ['service_id', 'service_id'],
  NIT: ['transport_stream_id', 'transport_stream_id'],
  BAT: ['transport_stream_id', 'transport_stream_id'],
}

/** The reference's text as a value of the type of ours. */
function toValue(text, ours) {
  if (typeof ours === 'number')
    return /^\d\d:\d\d:\d\d$/.test(text)
      ? text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0)
      : toNumber(text)
  if (/^\d{4}-\d\d-\d\dT/.test(ours)) return text.replace(' ', 'T') + ours.slice(19)
  const digits = text.replace(/\s/g, '')
  return /^\s*([0-9A-F]{2}\s+)+$/.test(text) ? digits.toLowerCase() : text
}

class Comparison {
  compared = 0
  differences = []
  /** Descriptors and tables that TSDuck decodes and we keep as bytes. */
  undecoded = new Set()

  check(where, ours, theirs) {
    this.compared++
    if (ours !== theirs)
      this.differences.push(`${where}: ours ${JSON.stringify(ours)}, reference ${JSON.stringify(theirs)}`)
  }

  value(tag, name, text, ours, parent) {
    const pick = (table) => table[`${parent?.tag}/${tag}.${name}`] ?? table[`${tag}.${name}`] ?? table[name]
    if (NOT_FIELDS.has(name) || NOT_FIELDS.has(`${tag}.${name}`)) return
    const field = pick(FIELDS) ?? name.toLowerCase()
    const value =
      typeof ours === 'object'
        ? (pick(DERIVED)?.(ours) ?? ours[[field, `${field}_flag`, `${field}_indicator`].find((key) => key in ours)])
        : ours
    this.check(`${tag}.${name}`, value, pick(VALUES)?.(text, parent?.ours) ?? toValue(text, value))
  }

  element({ tag, values, children }, ours, parent) {
    const generic = tag.startsWith('generic_')
    if (ours.descriptor === 'malformed' && !generic) return void this.differences.push(`${tag}: malformed`)
    if (!generic && (ours.descriptor === 'unknown' || (!parent && 'private_data' in ours)))
      return void this.undecoded.add(tag)
    if (tag === 'subdescriptor') return this.check('subdescriptor.type', ours.descriptor_tag, toNumber(values.type))
    for (const [name, text] of Object.entries(values)) this.value(tag, name, text, ours, parent)
    for (const [name, group] of Map.groupBy(children, (child) =>
      /(_|^sub)descriptor$/.test(child.tag) ? 'descriptors' : child.tag,
    )) {
      const [first] = group
      const isValue = group.every(
        (child) => child.children.length === 0 && Object.keys(child.values).every((key) => key === '#text'),
      )
      if (WRAPPERS.has(name)) this.element(first, ours, { tag, ours })
      else if (isValue && name !== 'descriptors') this.value(tag, name, first.values['#text'] ?? '', ours, parent)
      else this.loop(name, group, { tag, ours })
    }
  }

  loop(name, elements, parent) {
    const { tag, ours } = parent
    const loops = Object.keys(ours).filter((key) => Array.isArray(ours[key]) && key !== 'descriptors')
    let entries = (name === 'descriptors' ? ours.descriptors : (ours[LOOPS[name]] ?? ours[loops[0]])) ?? []
    if (name !== 'descriptors' && tag in SORTED) {
      const [theirKey, ourKey] = SORTED[tag]
      elements = elements.toSorted((a, b) => toNumber(a.values[theirKey]) - toNumber(b.values[theirKey]))
      entries = entries.toSorted((a, b) => a[ourKey] - b[ourKey])
    }
    if (entries.length !== elements.length)
      this.differences.push(`${tag}/${name}: ${entries.length} entries, reference ${elements.length}`)
    else elements.forEach((element, i) => this.element(element, entries[i], parent))
  }
}

/** `sections` are the fields of each section, in the order of the file. */
export function compareWithXml(sections, xml) {
  const root = toElement(parser.parse(xml).find((node) => 'tsduck' in node))
  const tables = joinSections(sections)
  const comparison = new Comparison()
  comparison.check('tables', tables.length, root.children.length)
  root.children.forEach((element, i) => comparison.element(element, tables[i] ?? {}))
  return comparison
}
