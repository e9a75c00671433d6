import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isFolder } from './model/walk-folder.js'
import type { Options } from './options.js'

function besideInput(input: string): string | undefined {
  const path = join(isFolder(input) ? input : dirname(input), 'migrate.json')
  return existsSync(path) ? path : undefined
}

/** Adds the settings of a file, by default the input's `migrate.json`, to options that win. */
export async function withSettingsFile(
  options: Options,
  input: string,
  config?: string,
): Promise<Options> {
  const path = config ?? besideInput(input)
  if (path === undefined) return options
  const settings = (await import('./read/settings.js')).readSettings(path)
  const given = Object.entries(options).filter(([, value]) => value !== undefined)
  return {
    ...settings,
    ...Object.fromEntries(given),
    profile: { ...settings.profile, ...options.profile },
    entities: { ...settings.entities, ...options.entities },
  }
}
