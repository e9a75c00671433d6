import { dirname, resolve } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { relativePath } from '../base/common/paths.js'
import { Messages, refuse } from '../base/messages/messages.js'
import type { Gaps } from '../base/model/manual.js'
import { DECLARED, type Settings } from '../base/settings/declaration.js'
import { mergeSettings, readSettingsAsWritten, settingsPath } from '../base/settings/file.js'
import type { RunOptions } from '../base/settings/options.js'
import { NEWEST_STYLE } from '../base/settings/style.js'
import { isFileAt, writeFile } from '../base/write/index.js'
import { realPath } from '../stages/read/files/disk.js'
import { diskFor, readManual } from '../stages/read/index.js'
import { targetOf } from '../targets/index.js'
import { choicesOfBuild } from '../tools/init/as-built.js'
import type { Choice } from '../tools/init/choice.js'
import { type Study, study, VARIABLE_NAMES } from '../tools/init/index.js'
import { findTranslations } from '../tools/init/translations.js'
import { type Job, optionsOf } from './job.js'
import type { Outcome } from './outcome.js'

/** The chosen settings may be passed on as options, and a path in those is trusted. */
function checkStoredTranslations({ inputs }: Job, options: RunOptions): void {
  const { translations, confinesTranslations } = options
  if (!translations || !confinesTranslations) return
  const path = realPath(translations) ?? translations
  const objection = diskFor([inputs], options).objectionTo(path)
  if (objection) refuse('outside-root', objection, path)
}

const asSettings = (all: Choice[]): Settings[] => all.map(({ key, value }) => ({ [key]: value }))

/** Studies a manual. What the settings file at `path` and the job's own options say wins over what is chosen. */
export function choose(
  job: Job,
  path: string | undefined,
): Study & { settings: Settings; messages: VFileMessage[]; gaps: Gaps } {
  const { inputs, options: given } = job
  const ofStyle: Choice[] = optionsOf(job, path).style
    ? []
    : [{ key: 'style', value: NEWEST_STYLE, reason: 'it is the newest' }]
  const options = optionsOf(
    { ...job, options: mergeSettings<RunOptions>(...asSettings(ofStyle), given) },
    path,
  )
  checkStoredTranslations(job, options)
  let messages = new Messages()
  let manual = readManual(inputs, { ...options, variablePattern: VARIABLE_NAMES }, messages)
  const ofBuild = choicesOfBuild(manual, options)
  const asBuilt = mergeSettings<RunOptions>(...asSettings(ofBuild), options)
  if (ofBuild.length) {
    messages = new Messages()
    manual = readManual(inputs, { ...asBuilt, variablePattern: VARIABLE_NAMES }, messages)
  }
  const target = targetOf(options)
  const studies = [
    study(manual, asBuilt, target),
    ...(target.translating && !options.translations
      ? [findTranslations(manual, options.outputs)]
      : []),
  ]
  const choices = [...ofStyle, ...ofBuild, ...studies.flatMap((each) => each.choices)]
  const questions = studies.flatMap((each) => each.questions)
  const fromFlags = Object.entries(given).filter(([key]) => DECLARED.some(([name]) => name === key))
  const { $schema, ...rest } = mergeSettings<ReturnType<typeof readSettingsAsWritten>>(
    ...asSettings(choices),
    path ? readSettingsAsWritten(path) : {},
    Object.fromEntries(fromFlags),
    { translations: options.translations && resolve(options.translations) },
  )
  const settings = $schema ? { $schema, ...rest } : rest
  return { settings, choices, questions, messages: messages.all, gaps: manual.gaps }
}

/** Writes the chosen settings. */
export function initialise(job: Job): Pick<Outcome, 'messages' | 'gaps' | 'init'> {
  const { config, force } = job.tasks
  const path = config ?? settingsPath(job.inputs[0])
  const exists = isFileAt(path)
  if (exists && !force) {
    const reason = 'this file exists; leave out --init to use it, or pass --force to add to it'
    refuse('would-overwrite', reason, path)
  }
  const { settings, choices, questions, messages, gaps } = choose(job, exists ? path : undefined)
  // In the file, a path starts from the file's own folder.
  const folder = realPath(dirname(path)) ?? resolve(dirname(path))
  settings.translations &&=
    relativePath(folder, realPath(settings.translations) ?? settings.translations) || '.'
  for (const choice of choices)
    if (choice.key === 'translations') choice.value = settings.translations
  writeFile(path, `${JSON.stringify(settings, undefined, 2)}\n`)
  return { messages, gaps, init: { path, choices, questions } }
}
