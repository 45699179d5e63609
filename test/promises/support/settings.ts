/** A settings file that uses every key and names every rule, and what the program makes of it. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse, stringify } from 'yaml'
import { databaseLines } from './definitions.ts'
import { freeUdpPort } from './peers.ts'

/** The rules and the limits are added to every-setting.yaml from the release's own reference. */
export function everySetting(root) {
  const settings = parse(readFileSync(join(import.meta.dirname, 'every-setting.yaml'), 'utf8'))
  const names = [...readFileSync(join(root, 'docs/rules.md'), 'utf8').matchAll(/^\| `([^`]+)`/gm)].map(
    ([, name]) => name,
  )
  const all = (isRule, value) =>
    Object.fromEntries(names.filter((name) => name.includes('.') === isRule).map((name) => [name, value]))
  settings.rules = all(true, 'major')
  settings.inputs.main.limits = all(false, 5000)
  return stringify(settings)
}

/** Starts the program on a new data folder with these settings. */
export async function startWithSettings(program, text) {
  const given = parse(text)
  given.snmp_agent.port = await freeUdpPort()
  writeFileSync(join(program.folder, 'settings.yaml'), stringify(given))
  const server = await program.serve('--data new --config settings.yaml')
  const shown = await server.json('GET settings')
  const alarms = (await server.json('GET alarms')).items
  const { status, stderr } = await server.stop()
  return { given, shown, alarms, status, stderr, database: databaseLines(join(program.folder, 'new/history.db')) }
}
