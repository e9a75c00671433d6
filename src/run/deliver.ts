// Takes a conversion to disk: compares it with the golden files, and writes or merges the book.
import { dirname, join } from 'node:path'
import { isInside, realFolder } from '../base/common/paths.js'
import { createMessage, refuse } from '../base/messages/messages.js'
import type { Conversion } from '../base/model/conversion.js'
import type { Changes } from '../base/write/changes.js'
import type { Plan } from '../base/write/index.js'
import type { Update } from '../checks/golden/update.js'
import type { RunOptions } from '../pipeline.js'
import type { Job } from './job.js'
import type { Outcome } from './outcome.js'

export interface Setup {
  options: RunOptions
  /** The settings file that is a part of `options`. */
  config: string | undefined
}

/** Compares, and returns what `--update` would change. */
async function compareGolden(
  { isPage, tasks }: Job,
  path: string,
  { files }: Conversion,
  outcome: Outcome,
): Promise<Update | undefined> {
  const golden = await import('../checks/golden/index.js')
  const comparison = isPage
    ? golden.pageComparison(files, path)
    : { files, folder: path, isPartial: false }
  const differences = golden.compare(comparison)
  const updating = tasks.update ? await import('../checks/golden/update.js') : undefined
  const update = updating?.planUpdate(comparison, differences, tasks.force === true)
  outcome.golden = {
    path,
    patchBase: golden.patchBase(comparison.folder),
    differences,
    recordPatch: differences.length && !update ? golden.recordPatch(comparison) : '',
    updated: false,
    kept: [],
  }
  return update
}

/** The changes to `out`: the conversion as it is, or with `base`, merged into what is there. */
async function planOutput(
  job: Job,
  conversion: Conversion,
  { options, config }: Setup,
  outcome: Outcome,
): Promise<Plan> {
  const { isPage, tasks } = job
  const { out = '', force = false } = tasks
  if (!tasks.base) {
    const { planBook, planPage } = await import('../base/write/index.js')
    const markdown = conversion.pages[0]?.markdown ?? ''
    return isPage ? planPage(markdown, out, force) : planBook(conversion.files, out, force)
  }
  const [{ readBase }, { planMerge }, { preview }] = await Promise.all([
    import('./merge/base.js'),
    import('./merge/index.js'),
    import('../checks/golden/index.js'),
  ])
  const base = await readBase(job, conversion, config)
  options.onProgress?.('merging')
  const { plan, merged } = await planMerge(job, base, conversion, options)
  const files = preview(plan).files.map((file) => ({
    ...file,
    movedFrom: plan.moved?.get(file.path),
  }))
  outcome.merged = { ...merged, files }
  return plan
}

/** Refuses to write a PO file where the next run would take it for one of the source's. */
function checkTranslationsKept(
  { folder, write, remove }: Changes,
  { translations }: RunOptions,
): void {
  if (!translations) return
  const [source, book] = [realFolder(translations), realFolder(folder)]
  // The search for PO files passes over a book that lies among them.
  if (source !== book && isInside(source, book)) return
  const path = [...write.keys(), ...remove].find(
    (each) => each.endsWith('.po') && isInside(source, join(book, each)),
  )
  if (path)
    refuse(
      'would-overwrite',
      "this is where the source's translations are, which are never changed; move them, or choose another --out",
      join(folder, path),
    )
}

/** Compares with the golden files and writes the book, with both folders locked and as one change. */
export async function deliver(
  job: Job,
  conversion: Conversion,
  setup: Setup,
  outcome: Outcome,
): Promise<void> {
  const { isPage, tasks } = job
  const out = tasks.out === '-' ? undefined : tasks.out
  let plan: Plan | undefined
  let update: Update | undefined
  async function planChanges(): Promise<Changes[]> {
    if (tasks.base && !tasks.published && !isPage)
      (await import('./merge/redirects.js')).keepRedirects(tasks.base, conversion, setup.options)
    if (tasks.golden) update = await compareGolden(job, tasks.golden, conversion, outcome)
    if (out) plan = await planOutput(job, conversion, setup, outcome)
    const { merged } = outcome
    if (update && merged && !merged.isWhole) {
      update = undefined
      const reason =
        'the book has not had all of this conversion, so the golden folder was not updated; merge with it as the --base'
      if (!merged.isBlocked)
        merged.messages.push(createMessage('warning', 'merge', reason, tasks.golden))
    }
    const all = [plan ?? [], update?.changes ?? []].flat()
    for (const changes of all) checkTranslationsKept(changes, setup.options)
    setup.options.onProgress?.('writing')
    return all
  }

  if (tasks.base) (await import('./merge/base.js')).checkBase(job)
  const folders = [out, tasks.update ? tasks.golden : undefined].flatMap((path) =>
    path === undefined ? [] : isPage && path.endsWith('.md') ? dirname(path) : path,
  )
  const { changeFolders, checkWhole } = await import('../base/write/changes.js')
  if (tasks.dryRun) {
    for (const folder of folders) checkWhole(folder)
    await planChanges()
    if (plan) outcome.planned = (await import('../checks/golden/index.js')).preview(plan)
    return
  }
  await changeFolders(folders, planChanges)
  if (plan && !outcome.merged?.isBlocked)
    outcome.written = (await import('../base/write/index.js')).writtenBy(plan)
  if (!update || !outcome.golden) return
  outcome.messages = [...outcome.messages, ...update.warnings]
  Object.assign(outcome.golden, { kept: update.kept, updated: true })
}
