import { choicesOfBuild } from '../init/as-built.js'
import type { Choice } from '../init/choice.js'
import { study, VARIABLE_NAMES } from '../init/index.js'
import { Messages, refuse } from '../messages/messages.js'
import type { RunOptions } from '../pipeline.js'
import { readManual } from '../read/index.js'
import type { Outcome } from '../review/outcome.js'
import { DECLARED, type Settings } from '../settings/declaration.js'
import { mergeSettings, readSettingsAsWritten, settingsPath } from '../settings/file.js'
import { targetOf } from '../targets/index.js'
import { isFileAt, writeFile } from '../write/index.js'
import type { Command } from './arguments.js'

/** `optionsWith` gives the options in force with a settings file, or with none. */
export function initialise(
  { inputs, flags, options: given }: Command,
  optionsWith: (config: string | undefined) => RunOptions,
  outcome: Outcome,
): void {
  const path = flags.config ?? settingsPath(inputs[0])
  const exists = isFileAt(path)
  if (exists && !flags.force) {
    const reason = 'this file exists; leave out --init to use it, or pass --force to add to it'
    refuse('would-overwrite', reason, path)
  }
  const options = optionsWith(exists ? path : undefined)
  const asSettings = (all: Choice[]): Settings[] => all.map(({ key, value }) => ({ [key]: value }))
  let messages = new Messages()
  let manual = readManual(inputs, { ...options, variablePattern: VARIABLE_NAMES }, messages)
  const ofBuild = choicesOfBuild(manual, options)
  const asBuilt = mergeSettings<RunOptions>(...asSettings(ofBuild), options)
  if (ofBuild.length) {
    messages = new Messages()
    manual = readManual(inputs, { ...asBuilt, variablePattern: VARIABLE_NAMES }, messages)
  }
  const { choices: ofStudy, questions } = study(manual, asBuilt, targetOf(options))
  const choices = [...ofBuild, ...ofStudy]
  const fromFlags = Object.entries(given).filter(([key]) => DECLARED.some(([name]) => name === key))
  const { $schema, ...rest } = mergeSettings<ReturnType<typeof readSettingsAsWritten>>(
    ...asSettings(choices),
    exists ? readSettingsAsWritten(path) : {},
    Object.fromEntries(fromFlags),
  )
  writeFile(path, `${JSON.stringify({ $schema, ...rest }, undefined, 2)}\n`)
  outcome.messages = messages.all
  outcome.gaps = manual.gaps
  outcome.init = { path, choices, questions }
}
