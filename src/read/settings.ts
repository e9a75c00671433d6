import { readFileSync } from 'node:fs'
import * as v from 'valibot'
import { ENGLISH } from '../model/labels.js'
import { createMessage, MigrateError, refuse } from '../model/messages.js'
import { errorCode, isPlainRelative } from '../model/paths.js'
import { REDIRECTS, type Settings, TARGETS, WRAPS } from '../model/settings.js'
import type { SourceFile } from '../model/tree.js'
import { decode } from './decode.js'
import { Unreadable } from './problem.js'

const text = v.string('must be a string')
const flag = v.boolean('must be true or false')

function oneOf<const Values extends readonly string[]>(values: Values) {
  return v.picklist(values, `must be one of ${values.join(', ')}`)
}

function table(key: v.GenericSchema<string> = text, value: v.GenericSchema<string> = text) {
  return v.pipe(
    v.custom<Record<string, string>>((input) => !Array.isArray(input), 'must be an object'),
    v.record(key, value, 'must be an object'),
  )
}

function setting<Schema extends v.GenericSchema>(schema: Schema, description: string) {
  return v.optional(v.pipe(schema, v.description(description)))
}

const bookPath = v.pipe(
  text,
  v.check(
    (path) => path === '' || isPlainRelative(path.replace(/\/$/, '')),
    'must be a relative path inside the book, with forward slashes',
  ),
)

/** The one description of `migrate.json`: it checks the file, and the JSON Schema is made from it. */
export const settingsSchema = v.strictObject({
  $schema: setting(text, 'The address of this schema, for editors.'),
  title: setting(text, 'The title of a book whose source has none.'),
  profile: setting(table(), 'Keep what matches, by attribute: "os": "linux;bsd".'),
  entities: setting(table(), 'Entities, and stand-ins for missing included files, by name.'),
  rename: setting(table(bookPath, bookPath), 'Moves pages and folders: "packages/": "pkg/".'),
  splitDepth: setting(
    v.pipe(
      v.number('must be a number'),
      v.integer('must be a whole number'),
      v.minValue(0, 'must be 0 or more'),
    ),
    'Gives pages to sections down to this depth.',
  ),
  languages: setting(table(), 'The language of listings that name none, by element name.'),
  manUrl: setting(
    v.pipe(text, v.regex(/^https?:\/\/.*\{name\}/, 'must be an http(s) address with {name} in it')),
    'Where man pages outside the book live. {name} and {volume} are filled in.',
  ),
  labels: setting(table(oneOf(Object.keys(ENGLISH))), 'Generated words, such as "note".'),
  elements: setting(table(), 'Treats one element as another: "setting": "varname".'),
  target: setting(oneOf(TARGETS), 'The Markdown dialect and folder layout.'),
  wrap: setting(oneOf(WRAPS), "Keep the source's line breaks, or give a line per paragraph."),
  manHeadings: setting(flag, 'Reference pages get top-level sections and no title.'),
  keepComments: setting(flag, 'Keeps XML comments and remarks as HTML comments.'),
  redirects: setting(
    v.array(oneOf(REDIRECTS), 'must be a list'),
    'Redirects from the addresses that the DocBook XSL stylesheets published.',
  ),
})

function describe(issue: v.BaseIssue<unknown>): string {
  const key = v.getDotPath(issue)
  if (!key) return 'the settings must be a JSON object, such as {"splitDepth": 1}'
  if (issue.type !== 'strict_object') return `"${key}" ${issue.message}`
  if (/^roots?$/.test(key)) return `"${key}" cannot be set in a file; pass --root`
  const known = Object.keys(settingsSchema.entries).slice(1)
  return `"${key}" is not a setting; use one of ${known.join(', ')}`
}

function parseJson(file: SourceFile): unknown {
  try {
    return JSON.parse(file.text)
  } catch (error) {
    const detail = (error as Error).message
    const offset = Number(/position (\d+)/.exec(detail)?.[1] ?? 0)
    const cause = detail.replace(/ in JSON at.*|, (\.\.\.)?".*/s, '')
    return refuse('settings', `this is not valid JSON (${cause}); correct it`, { file, offset })
  }
}

/** Reads and checks a settings file. */
export function readSettings(path: string): Settings {
  let file: SourceFile
  try {
    file = decode(path, readFileSync(path))
  } catch (error) {
    const cause = error instanceof Unreadable ? 'it is not UTF-8' : errorCode(error)
    return refuse('settings', `cannot read the settings (${cause}); check the file`, path)
  }
  const json = parseJson(file)
  const result = v.safeParse(settingsSchema, Array.isArray(json) ? null : json)
  if (result.success) {
    const { $schema: _, ...settings } = result.output
    return settings
  }
  throw new MigrateError(
    result.issues.map((issue) => {
      let offset = 0
      for (const { key } of issue.path ?? []) {
        offset = Math.max(offset, file.text.indexOf(JSON.stringify(String(key)), offset))
      }
      return createMessage('error', 'settings', describe(issue), { file, offset })
    }),
  )
}
