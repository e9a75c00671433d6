// What a run is asked to do, and the check that its parts go together.

import { isFolder } from '../base/disk/walk-folder.js'
import type { Tasks } from '../base/model/run.js'
import { withSettingsFile } from '../base/settings/file.js'
import type { RunOptions } from '../base/settings/options.js'
import type { Prompt } from '../tools/init/choice.js'

export interface AllTasks extends Tasks {
  audit?: string | undefined
  init?: boolean | undefined
  verify?: boolean | undefined
}

export interface Job {
  /** `-` is standard input. */
  inputs: [string, ...string[]]
  /** Whether the result is one page, not a book. */
  isPage: boolean
  tasks: AllTasks
  options: RunOptions
  /** Present if `--init` may ask a person. */
  ask?: ((prompt: Prompt) => Promise<string>) | undefined
}

export function toJob(
  inputs: string[],
  tasks: AllTasks,
  options: RunOptions,
  usage: (reason: string) => never,
): Job {
  const [input, ...others] = inputs
  if (input === undefined)
    usage('name a DocBook file or folder, as in migrate input/ --out output/')
  if (others.length && inputs.includes('-')) usage('standard input cannot be one of several inputs')
  const { out, golden, audit, book, init } = tasks
  if (tasks.update && !golden) usage('--update needs --golden')
  if (audit && (out || golden)) usage('--audit converts nothing, so it takes no --out or --golden')
  if (audit && book && isFolder(audit))
    usage('with --book, --audit must name the .md file of the page')
  if (init && (input === '-' || book))
    usage('--init studies a whole manual, by its folder or root file')
  if (tasks.base && (!out || out === '-'))
    usage('--base needs the book to merge into; name it with --out')
  if (tasks.dryRun && init) usage('--init writes migrate.json, so it takes no --dry-run')
  if (tasks.dryRun && (!out || out === '-') && !golden) usage('--dry-run needs --out')

  const isCollection = others.length > 0 || (input !== '-' && isFolder(input))
  const destinations = [out, golden].filter((path) => path !== undefined)
  const namesFile = destinations.some((path) => path.endsWith('.md') || path === '-')
  const isPage =
    !isCollection && (namesFile || book !== undefined || (!destinations.length && !init))
  if (isCollection && (namesFile || book))
    usage(
      `${others.length ? 'several inputs become' : 'a folder becomes'} a book, which needs a folder to go to, and no --book`,
    )
  if (
    isCollection &&
    !(out || golden || audit || tasks.verify || tasks.published || tasks.report || init)
  )
    usage('say where the book goes with --out DIR, or compare it with --golden DIR')
  if (isPage && out && out !== '-' && !out.endsWith('.md'))
    usage('for one page, --out must name a .md file')
  if (isPage && options.redirects) usage('--redirects needs a book; pass --out DIR')
  return { inputs: [input, ...others], isPage, tasks, options }
}

/** The options in force with a settings file, or with none. */
export function optionsOf({ tasks, options }: Job, config: string | undefined): RunOptions {
  return {
    ...withSettingsFile(options, config),
    outputs: [tasks.out, tasks.golden, tasks.audit].filter((path) => path !== undefined),
    givenEntities: Object.keys(options.entities ?? {}),
  }
}
