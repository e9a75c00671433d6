import type { VFileMessage } from 'vfile-message'
import { choicesOfBuild } from '../init/as-built.js'
import type { Choice } from '../init/choice.js'
import { type Study, study, VARIABLE_NAMES } from '../init/index.js'
import { Messages, refuse } from '../messages/messages.js'
import type { Gaps } from '../model/manual.js'
import type { RunOptions } from '../pipeline.js'
import { readManual } from '../read/index.js'
import type { Outcome } from '../review/outcome.js'
import { DECLARED, type Settings } from '../settings/declaration.js'
import { mergeSettings, readSettingsAsWritten, settingsPath } from '../settings/file.js'
import { targetOf } from '../targets/index.js'
import { isFileAt, writeFile } from '../write/index.js'
import { type Job, optionsOf } from './job.js'

/** Studies a manual. What the settings file at `path` and the job's own options say wins over what is chosen. */
export function choose(
  job: Job,
  path: string | undefined,
): Study & { settings: Settings; messages: VFileMessage[]; gaps: Gaps } {
  const { inputs, options: given } = job
  const options = optionsOf(job, path)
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
    path ? readSettingsAsWritten(path) : {},
    Object.fromEntries(fromFlags),
  )
  const settings = $schema ? { $schema, ...rest } : rest
  return { settings, choices, questions, messages: messages.all, gaps: manual.gaps }
}

/** Writes the chosen settings. */
export function initialise(job: Job, outcome: Outcome): void {
  const { config, force } = job.tasks
  const path = config ?? settingsPath(job.inputs[0])
  const exists = isFileAt(path)
  if (exists && !force) {
    const reason = 'this file exists; leave out --init to use it, or pass --force to add to it'
    refuse('would-overwrite', reason, path)
  }
  const { settings, choices, questions, messages, gaps } = choose(job, exists ? path : undefined)
  writeFile(path, `${JSON.stringify(settings, undefined, 2)}\n`)
  Object.assign(outcome, { messages, gaps, init: { path, choices, questions } })
}
