// Chooses a manual's settings, asks what is left to decide, and writes them.

import { dirname, resolve } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { relativePath } from '../base/common/paths.js'
import { refuse } from '../base/messages/messages.js'
import type { Gaps } from '../base/model/manual.js'
import { DECLARED, type Settings } from '../base/settings/declaration.js'
import { mergeSettings, readSettingsAsWritten, settingsPath } from '../base/settings/file.js'
import type { RunOptions } from '../base/settings/options.js'
import { NEWEST_STYLE } from '../base/settings/style.js'
import { isFileAt, writeFile } from '../base/write/index.js'
import { realPath } from '../stages/read/files/disk.js'
import { diskFor } from '../stages/read/index.js'
import { targetOf } from '../targets/index.js'
import { type Choice, type Question, withChoices } from '../tools/init/choice.js'
import { otherOutputs } from '../tools/init/feeds.js'
import { study } from '../tools/init/index.js'
import { asPublished } from '../tools/init/remedies.js'
import { findTranslations } from '../tools/init/translations.js'
import { Trials } from '../tools/init/trial.js'
import { type Job, optionsOf } from './job.js'
import type { Outcome } from './outcome.js'

const MOST_QUESTIONS = 5

interface Chosen {
  settings: Settings
  choices: Choice[]
  questions: Question[]
  messages: VFileMessage[]
  gaps: Gaps
}

/** The chosen settings may be passed on as options, and a path in those is trusted. */
function checkStoredTranslations({ inputs }: Job, options: RunOptions): void {
  const { translations, confinesTranslations } = options
  if (!translations || !confinesTranslations) return
  const path = realPath(translations) ?? translations
  const objection = diskFor([inputs], options).objectionTo(path)
  if (objection) refuse('outside-root', objection, path)
}

/** The paths of `--root` and `--catalog` that a settings file may name, since they are in the checkout. */
function storablePaths({ inputs, options: { roots = [], catalogs = [] } }: Job): string[] {
  const disk = diskFor([inputs], {})
  return [...roots, ...catalogs].filter((path) => disk.allows(realPath(path) ?? '/'))
}

/** Studies a manual. What the settings file at `path` and the job's own options say wins over what is chosen. */
export function choose(job: Job, path: string | undefined, answers: Choice[] = []): Chosen {
  const { inputs, options: given } = job
  const ofStyle: Choice[] = optionsOf(job, path).style
    ? []
    : [{ key: 'style', value: NEWEST_STYLE, reason: 'it is the newest' }]
  const own = optionsOf({ ...job, options: withChoices(given, ofStyle) }, path)
  checkStoredTranslations(job, own)

  const { best, questions } = asPublished(
    new Trials(inputs, own),
    answers,
    own.exclude !== undefined,
  )
  const { manual, options, messages } = best
  const target = targetOf(options)
  const studies = [
    study(manual, options, target),
    ...(options.translations
      ? []
      : [findTranslations(manual, options.outputs, Boolean(target.translating))]),
  ]
  const choices = [...ofStyle, ...best.choices, ...studies.flatMap((each) => each.choices)]
  const fromFlags = Object.entries(given).filter(([key]) => DECLARED.some(([name]) => name === key))
  const searchPath = [...storablePaths(job), ...(options.searchPath ?? [])].map(
    (each) => realPath(each) ?? each,
  )
  const { $schema, ...rest } = mergeSettings<ReturnType<typeof readSettingsAsWritten>>(
    withChoices({}, choices),
    path ? readSettingsAsWritten(path) : {},
    Object.fromEntries(fromFlags),
    { translations: options.translations && resolve(options.translations) },
    { exclude: options.exclude },
    searchPath.length ? { searchPath: [...new Set(searchPath)] } : {},
  )
  // A null in the file is only a reminder, which a value that has been found since replaces.
  for (const [name, value] of Object.entries(options.entities ?? {}))
    if (rest.entities) rest.entities[name] = value
  const open = [
    ...studies.flatMap((each) => each.questions),
    ...questions,
    ...otherOutputs(best).map((text) => ({ text })),
  ]
  return {
    settings: $schema ? ({ $schema, ...rest } as Settings) : rest,
    choices,
    questions: open,
    messages,
    gaps: manual.gaps,
  }
}

/** Asks the weightiest questions, and studies the manual again after an answer that picks its content. */
async function chooseByAsking(job: Job, path: string | undefined): Promise<Chosen> {
  const [answers, asked] = [[] as Choice[], new Set<string>()]
  let chosen = choose(job, path)
  let studied = 0
  while (job.ask && asked.size < MOST_QUESTIONS) {
    const prompt = chosen.questions
      .flatMap(({ prompts = [] }) => prompts)
      .find(({ message }) => !asked.has(message))
    if (!prompt) break
    asked.add(prompt.message)
    const answer = await job.ask(prompt)
    if (answer === (prompt.options?.[0] ?? '')) continue
    for (const [key, value] of Object.entries(prompt.settingsFor(answer)))
      answers.push({ key: key as keyof Settings, value, reason: 'you said so' })
    if (prompt.options) [chosen, studied] = [choose(job, path, answers), answers.length]
  }
  return answers.length > studied ? choose(job, path, answers) : chosen
}

/** Writes the chosen settings. */
export async function initialise(job: Job): Promise<Pick<Outcome, 'messages' | 'gaps' | 'init'>> {
  const { config, force } = job.tasks
  const path = config ?? settingsPath(job.inputs[0])
  const exists = isFileAt(path)
  if (exists && !force) {
    const reason = 'this file exists; leave out --init to use it, or pass --force to add to it'
    refuse('would-overwrite', reason, path)
  }
  const { settings, choices, questions, messages, gaps } = await chooseByAsking(
    job,
    exists ? path : undefined,
  )
  // In the file, a path starts from the file's own folder.
  const folder = realPath(dirname(path)) ?? resolve(dirname(path))
  const stored = (each: string): string => relativePath(folder, realPath(each) ?? each) || '.'
  settings.translations &&= stored(settings.translations)
  settings.searchPath &&= settings.searchPath.map(stored)
  for (const choice of choices) {
    if (choice.key === 'translations') choice.value = settings.translations
    if (choice.key === 'searchPath') choice.value = (choice.value as string[]).map(stored)
  }
  writeFile(path, `${JSON.stringify(settings, undefined, 2)}\n`)
  const init = {
    path,
    choices,
    questions: questions.map(({ text }) => text),
    storedPaths: storablePaths(job),
  }
  return { messages, gaps, init }
}
