// What `--init` decides by itself, and what it leaves to a person.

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

/** The choices as settings. Lists of files add up. */
export function settingsOf(choices: Choice[]): Settings {
  const settings = mergeSettings<Settings>(...choices.map(({ key, value }) => ({ [key]: value })))
  for (const list of ['exclude', 'searchPath'] as const) {
    const all = choices.flatMap(({ key, value }) => (key === list ? (value as string[]) : []))
    if (all.length) settings[list] = [...new Set(all)]
  }
  return settings
}
