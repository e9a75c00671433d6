// What code may pass to the library, and the check of it.
import type { PluggableList } from 'unified'
import * as v from 'valibot'
import { createMessage, MigrateError } from '../messages/messages.js'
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

/** Throws if a known option has an invalid value. Unknown keys are ignored. */
export function checkOptions(options: Options): void {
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
}
