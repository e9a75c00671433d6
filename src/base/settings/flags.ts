// The settings that are flags too: how `parseArgs` reads them, and what their words mean.
import * as v from 'valibot'
import { DECLARED, type FlagForm, type Settings } from './declaration.js'

type Given = string | boolean | (string | boolean)[]

export const SETTING_FLAGS = Object.fromEntries(
  DECLARED.flatMap(([, { flag }]) => {
    if (!flag) return []
    const [name, form] = flag
    const multiple = form === 'list' || form === 'pairs' || form === 'joined'
    return [[name, { type: form === 'switch' ? 'boolean' : 'string', multiple } as const]]
  }),
)

function readValue(given: Given, form: FlagForm, refuse: (reason: string) => never): unknown {
  if (form === 'number') {
    return /^\d+$/.test(String(given))
      ? Number(given)
      : refuse(`takes a whole number, not "${given}"`)
  }
  if (form === 'wordOrNumber' && /^\d+$/.test(String(given))) return Number(given)
  if (form !== 'pairs' && form !== 'joined') return given
  const table = new Map<string, string>()
  for (const pair of [given].flat().map(String)) {
    const equals = pair.indexOf('=')
    if (equals < 1) refuse(`takes NAME=VALUE, not "${pair}"`)
    const [name, value] = [pair.slice(0, equals), pair.slice(equals + 1)]
    table.set(name, form === 'joined' && table.has(name) ? `${table.get(name)};${value}` : value)
  }
  return Object.fromEntries(table)
}

export function settingsFromFlags(
  flags: Record<string, Given | undefined>,
  usage: (reason: string) => never,
): Settings {
  const entries = DECLARED.flatMap(([key, { schema, flag }]) => {
    const given = flag && flags[flag[0]]
    if (!flag || given === undefined) return []
    const refuse = (reason: string): never => usage(`--${flag[0]} ${reason}`)
    const value = readValue(given, flag[1], refuse)
    const [issue] = v.safeParse(schema, value).issues ?? []
    return issue ? refuse(`${issue.message}, not ${issue.received}`) : [[key, value]]
  })
  return Object.fromEntries(entries)
}
