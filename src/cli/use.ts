// Loads the modules that `--use` names. Nothing else makes the command run code.
import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { refuse } from '../base/messages/messages.js'
import { checkOptions, type Options } from '../base/settings/options.js'

type Extensions = Pick<Options, 'handlers' | 'remarkPlugins' | 'remarkPluginsAfterLinks'>

/** The bundle runs as a script, which may not import. The launcher does it for it. */
export type ImportModule = (url: string) => Promise<Extensions>

const LISTS = ['remarkPlugins', 'remarkPluginsAfterLinks'] as const

async function load(path: string, importModule: ImportModule): Promise<Extensions> {
  if (!existsSync(path)) refuse('use', 'there is no such module; check the path', path)
  let exported: Extensions & { default?: Extensions | ((...args: never[]) => unknown) }
  try {
    exported = await importModule(pathToFileURL(resolve(path)).href)
  } catch (error) {
    return refuse(
      'use',
      `this module cannot be loaded: ${error instanceof Error ? error.message : error}`,
      path,
    )
  }
  const main = exported.default
  // A remark plugin is its module's default export, and so is all that a CommonJS module exports.
  const { handlers, remarkPlugins, remarkPluginsAfterLinks } = {
    ...(typeof main === 'function' ? ({ remarkPlugins: [main] } as Extensions) : main),
    ...exported,
  }
  const extensions = { handlers, remarkPlugins, remarkPluginsAfterLinks }
  if (!Object.values(extensions).some(Boolean))
    refuse(
      'use',
      `this module must export handlers, ${LISTS.join(' or ')}, or a remark plugin as its default`,
      path,
    )
  for (const name of LISTS)
    if (extensions[name] && !Array.isArray(extensions[name]))
      refuse('use', `${name} must be a list`, path)
  checkOptions(extensions)
  return extensions
}

/** A later module's handler replaces an earlier one's. Plugins run in the order of the modules. */
export async function loadExtensions(
  paths: string[],
  importModule: ImportModule,
): Promise<Extensions> {
  const all: Extensions = {}
  for (const path of paths) {
    const own = await load(path, importModule)
    if (own.handlers) all.handlers = { ...all.handlers, ...own.handlers }
    for (const name of LISTS) if (own[name]) all[name] = [...(all[name] ?? []), ...own[name]]
  }
  return all
}
