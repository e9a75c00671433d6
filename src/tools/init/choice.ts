// What `--init` decides by itself, and what it leaves to a person.

import { relativePath } from '../../base/common/paths.js'
import type { Settings } from '../../base/settings/declaration.js'
import { mergeSettings } from '../../base/settings/file.js'

/** A setting that `--init` writes. */
export interface Choice {
  key: keyof Settings
  value: unknown
  reason: string
}

/** A question for a terminal. With `options`, the first is the default. With none, any text answers it. */
export interface Prompt {
  message: string
  options?: string[]
  /** The text that is offered. */
  suggestion?: string | undefined
  /** What an answer sets. An empty text, or the first option, sets nothing. */
  settingsFor(answer: string): Settings
}

export interface Question {
  /** How a run lists it if it does not ask. */
  text: string
  prompts?: Prompt[]
}

/** Adds choices to the user's own settings, which win. Lists of files add up. */
export function withChoices<Own extends Settings>(own: Own, choices: Choice[]): Own {
  const layers = [...choices.map(({ key, value }) => ({ [key]: value }) as Settings as Own), own]
  const merged = mergeSettings(...layers)
  for (const list of ['exclude', 'searchPath'] as const) {
    const all = [own, ...layers].flatMap((layer) => layer[list] ?? [])
    if (all.length) merged[list] = [...new Set(all)]
  }
  return merged
}

/** The patterns of `exclude` for some files. One outside the manual's folder can have none. */
export function patternsFor(folder: string, paths: string[]): string[] {
  return paths
    .map((path) => relativePath(folder, path))
    .filter((path) => !path.startsWith('..'))
    .map((path) => `/${path}`)
}
