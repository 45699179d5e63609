/** What the program's definitions offer: its OpenAPI document, its metrics, its MIB and its database's schema. */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'

function schemaLines(label, schema, document, ancestors = []) {
  if (ancestors.includes(schema)) return []
  const within = (step, child) => schemaLines(label + step, child, document, [...ancestors, schema])
  if (schema.$ref) return within('', document.components.schemas[schema.$ref.split('/').at(-1)])
  const { type = [], properties = {}, items, additionalProperties: values } = schema
  const choices = schema.enum ?? ('const' in schema ? [schema.const] : [])
  return [
    ...[type].flat().map((each) => `${label}: ${each}`),
    ...choices.map((choice) => `${label} may be ${JSON.stringify(choice)}`),
    ...('default' in schema ? [`${label} is by default ${JSON.stringify(schema.default)}`] : []),
    ...Object.entries(properties).flatMap(([key, child]) => within(`.${key}`, child)),
    ...(items ? within('[]', items) : []),
    ...(typeof values === 'object' ? within('.*', values) : []),
    ...(schema.anyOf ?? schema.oneOf ?? schema.allOf ?? []).flatMap((child) => within('', child)),
  ]
}

export function routeLines(document) {
  const bodyLines = (label, holder) =>
    Object.values(holder?.content ?? {}).flatMap(({ schema }) => schemaLines(label, schema, document))
  return Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { parameters = [], requestBody, responses = {} }]) => {
      const route = `${method.toUpperCase()} ${path}`
      return [
        route,
        ...parameters.flatMap(({ name, schema, required, in: place }) => [
          `${route} ${place} ${name}`,
          ...(required ? [] : [`${route} ${place} ${name} is optional`]),
          ...schemaLines(`${route} ${place} ${name}`, schema, document),
        ]),
        ...bodyLines(`${route} body`, requestBody),
        ...Object.entries(responses).flatMap(([status, response]) => bodyLines(`${route} ${status}`, response)),
      ]
    }),
  )
}

export function metricLines(text) {
  const types = [...text.matchAll(/^# TYPE (\S+) (\S+)/gm)].map(([, name, type]) => `${name} is a ${type}`)
  const labels = [...text.matchAll(/^(\w+)\{(.*)\}/gm)].flatMap(([, name, list]) =>
    [...list.matchAll(/(\w+)="(?:[^"\\]|\\.)*"/g)].map(([, label]) => `${name} has the label ${label}`),
  )
  return [...types, ...labels]
}

export function mibLines(root) {
  const text = readFileSync(join(root, 'build/snmp/VIGIA-MIB.txt'), 'utf8').replace(/"[^"]*"/g, '""')
  const objects = [...text.matchAll(/^([a-z]\w+) +([A-Z][^]*?)::= \{ (\w+) (\d+) \}/gm)]
  const conventions = [...text.matchAll(/^(\w+) ::= (TEXTUAL-CONVENTION[^]*?)\n\n/gm)]
  const oids = new Map(objects.map(([, name, , parent, number]) => [name, { parent, number }]))
  const oidOf = (name) =>
    name === 'enterprises' ? '1.3.6.1.4.1' : `${oidOf(oids.get(name).parent)}.${oids.get(name).number}`
  return [...objects, ...conventions].flatMap(([, name, body]) => {
    const syntax = /SYNTAX +(\w+)/.exec(body)?.[1]
    const members = /(?:OBJECTS|INDEX) +\{([^}]*)\}/.exec(body)?.[1].match(/\w+/g) ?? []
    const isOrdered = !body.startsWith('OBJECT-GROUP')
    return [
      ...(oids.has(name) ? [`${name} is ${oidOf(name)}`] : []),
      ...(syntax ? [`${name}: ${syntax}`] : []),
      ...(body.match(/\w+\(\d+\)/g) ?? []).map((value) => `${name} may be ${value}`),
      ...members.map((member, index) => `${name} has ${member}${isOrdered ? ` in place ${index + 1}` : ''}`),
    ]
  })
}

export function databaseLines(path) {
  const database = new Database(path, { readonly: true })
  const columns = database
    .prepare(
      `SELECT t.name || '.' || c.name || ': ' || c.type FROM sqlite_schema t, pragma_table_info(t.name) c
       WHERE t.type IN ('table', 'view') AND t.name NOT LIKE 'sqlite%'`,
    )
    .pluck()
    .all()
  const id = database.pragma('application_id', { simple: true })
  database.close()
  return [`application_id is ${id}`, ...columns]
}
