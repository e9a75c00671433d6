// What code may pass to the library, and the check of it.

import type { PluggableList } from 'unified'
import * as v from 'valibot'
import type { VFileMessage } from 'vfile-message'
import { createMessage, MigrateError } from '../messages/messages.js'
import { say } from '../messages/wording.js'
import type { Handler } from '../model/handler.js'
import type { Progress } from '../model/run.js'
import { DECLARED, list, type Settings, text } from './declaration.js'

/** The settings of `migrate.json`, and what only code can give. */
export interface Options extends Settings {
  /** Further folders that includes, entities and images may come from, and are looked for in. */
  roots?: string[]
  /** OASIS catalogs, which go ahead of those that are found in the checkout. */
  catalogs?: string[]
  /** Converts what can be read although some files are malformed. */
  keepGoing?: boolean
  /** Reads the Markdown back, and adds a fatal message for each loss. */
  verify?: boolean
  onProgress?: Progress | undefined
  /** Handlers by DocBook 5 element name. They add to the built-in ones, or replace them. */
  handlers?: Record<string, Handler>
  /** Run on each page while its links are still `#id`. */
  remarkPlugins?: PluggableList
  /** Run on each page once its links are relative paths. */
  remarkPluginsAfterLinks?: PluggableList
}

/** The options, with what a run adds to them. */
export interface RunOptions extends Options {
  /** The folders that the run writes to or compares with, in which nothing is looked for. */
  outputs?: string[]
  /** The names of the entities that were given for this run alone. */
  givenEntities?: string[]
  /** Whether the translations must lie inside the input, as they must unless the caller names them. */
  confinesTranslations?: boolean
}

/** The options for one page. */
export interface PageOptions extends Options {
  /** The file that the text stands for. Without it, no file is read outside `roots`. */
  path?: string
  /** The book that the page belongs to, whose `migrate.json` then counts too. */
  book?: string
}

const UNCHECKED = ['keepGoing', 'verify', 'remarkPlugins', 'remarkPluginsAfterLinks', '$schema']

/** Throws if an option has an invalid value, and returns a warning for each that does not exist. */
export function checkOptions(options: Options, more: string[] = []): VFileMessage[] {
  const schemas = {
    ...Object.fromEntries(DECLARED.map(([key, { schema, inCode }]) => [key, inCode ?? schema])),
    roots: list(text),
    catalogs: list(text),
    onProgress: v.function('must be a function'),
    handlers: v.record(text, v.function('must be a function'), 'must be an object'),
  }
  const errors = Object.entries(schemas).flatMap(([key, schema]) => {
    const { issues = [] } = v.safeParse(v.nullish(schema), options[key as keyof Options])
    return issues.map((issue) => {
      const path = [key, v.getDotPath(issue)].filter(Boolean).join('.')
      return createMessage('error', 'settings', `the option "${path}" ${issue.message}`)
    })
  })
  if (errors.length) throw new MigrateError(errors)
  const known = [...Object.keys(schemas), ...UNCHECKED, ...more]
  return Object.entries(options)
    .filter(([key, value]) => value !== undefined && !known.includes(key))
    .map(([key]) => {
      const meant = known.find(
        (name) => name.toLowerCase() === key.replace(/[-_]/g, '').toLowerCase(),
      )
      const remedy = meant ? `write "${meant}"` : 'check its name'
      return createMessage(
        'warning',
        'settings',
        say`"${key}" is no option here, so it has no effect; ${remedy}`,
      )
    })
}
