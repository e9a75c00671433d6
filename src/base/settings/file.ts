// Reads `migrate.json`, and merges it with the caller's options, which win.

import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import * as v from 'valibot'
import { displayPath, errorCode, gitWorkTree, isInside, relativePath } from '../common/paths.js'
import { bareName } from '../common/placeholder-names.js'
import { provenEncoding, sourceFromText } from '../disk/source.js'
import { folderAt } from '../disk/walk-folder.js'
import { createMessage, MigrateError, refuse } from '../messages/messages.js'
import type { SourceFile } from '../model/tree.js'
import { DECLARED, type Setting, type Settings, text } from './declaration.js'
import type { Options } from './options.js'
import { defaultsOfStyle } from './style.js'

const ADDRESS: Setting<string> = {
  schema: text,
  description: 'The address of this schema, for editors.',
}

/** Checks the file. The JSON Schema is made from it too. */
export function fileSchema(): v.GenericSchema<Settings & { $schema?: string }> {
  const entries = [['$schema', ADDRESS] as const, ...DECLARED].map(
    ([key, { schema, inFile = schema, description }]) => [
      key,
      v.optional(v.pipe(inFile, v.description(description))),
    ],
  )
  return v.strictObject(Object.fromEntries(entries))
}

function describe(issue: v.BaseIssue<unknown>): string {
  const key = v.getDotPath(issue)
  if (!key) return 'the settings must be a JSON object, such as {"splitDepth": 1}'
  if (issue.type !== 'strict_object') return `"${key}" ${issue.message}`
  if (/^(root|catalog)s?$/.test(key))
    return `"${key}" cannot be set in a file; pass --${key.replace(/s$/, '')}, or for a path in the checkout set "searchPath"`
  const known = DECLARED.map(([name]) => name)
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
export function readSettingsAsWritten(path: string): Settings & { $schema?: string } {
  let file: SourceFile
  try {
    const bytes = readFileSync(path)
    file = sourceFromText(
      path,
      new TextDecoder(provenEncoding(bytes), { fatal: true }).decode(bytes),
    )
  } catch (error) {
    const cause = errorCode(error)?.startsWith('ERR_') ? 'it is not UTF-8' : errorCode(error)
    return refuse('settings', `cannot read the settings (${cause}); check the file`, path)
  }
  const json = parseJson(file)
  const result = v.safeParse(fileSchema(), Array.isArray(json) ? null : json)
  if (result.success) return result.output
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

/** A null among the entities is a reminder of one that still needs its value. */
export function withoutOpenEntities(settings: Settings): Settings {
  const filled = Object.entries(settings.entities ?? {}).filter(([, value]) => value !== null)
  return settings.entities ? { ...settings, entities: Object.fromEntries(filled) } : settings
}

export function readSettings(path: string): Settings {
  const { $schema: _, ...settings } = readSettingsAsWritten(path)
  if (settings.translations) settings.translations = resolve(dirname(path), settings.translations)
  if (settings.searchPath)
    settings.searchPath = settings.searchPath.map((each) => resolve(dirname(path), each))
  return withoutOpenEntities(settings)
}

/** Where the settings of an input are, or would be. */
export function settingsPath(input: string): string {
  return join(folderAt(input), 'migrate.json')
}

/** The settings file beside an input, if it has one. Like all input, it must be in a folder that may be read. */
export function findSettings(input: string, roots: string[] = []): string | undefined {
  const path = settingsPath(input)
  if (!existsSync(path)) return undefined
  const [file, folder] = [realpathSync(path), realpathSync(dirname(path))]
  const allowed = [
    gitWorkTree(folder) ?? folder,
    ...roots.filter(existsSync).map((root) => realpathSync(root)),
  ]
  const isReadable = (root: string): boolean =>
    isInside(root, file) && !/(^|\/)\.git\//i.test(relativePath(root, file))
  if (allowed.some(isReadable)) return path
  const reason = `this is a symlink out of the input's folder and its git work tree; if you trust it, pass --config ${displayPath(file)}`
  return refuse('outside-root', reason, path)
}

/** Later layers win. The profile and the entities merge by key. */
export function mergeSettings<Merged extends Settings>(...layers: Merged[]): Merged {
  const merged: Record<string, unknown> = {}
  for (const [key, value] of layers.flatMap(Object.entries)) {
    if (value === undefined) continue
    const isTable = key === 'profile' || key === 'manProfile' || key === 'entities'
    merged[key] = isTable ? { ...(merged[key] as object), ...value } : value
  }
  return merged as Merged
}

/** Adds the settings of a file, if there is one, and those of the style, to options that win. */
export function withSettingsFile(
  options: Options,
  path: string | undefined,
): Options & { confinesTranslations?: boolean } {
  const given = mergeSettings<Options>(path === undefined ? {} : readSettings(path), options)
  const all = mergeSettings<Options>(defaultsOfStyle(given), given, {
    variables: given.variables?.map(bareName),
  })
  return path === undefined ? all : { ...all, confinesTranslations: !options.translations }
}
