// Takes a conversion to disk: compares it with the golden files, and writes or merges the book.

import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { isInside, realFolder } from '../base/common/paths.js'
import { createMessage, refuse } from '../base/messages/messages.js'
import type { Conversion } from '../base/model/conversion.js'
import type { RunOptions } from '../base/settings/options.js'
import { type Changes, changeFolders, checkWhole } from '../base/write/changes.js'
import { type Plan, planBook, planPage, writtenBy } from '../base/write/index.js'
import type { Update } from '../checks/golden/update.js'
import type { Job } from './job.js'
import type { GoldenResult, Merged, Outcome } from './outcome.js'

/** Compares, and works out what `--update` would change. */
async function compareGolden(
  { isPage, tasks }: Job,
  path: string,
  { files }: Conversion,
): Promise<{ golden: GoldenResult; update: Update | undefined }> {
  const { compare, pageComparison, patchBase, recordPatch } = await import(
    '../checks/golden/index.js'
  )
  const comparison = isPage
    ? pageComparison(files, path)
    : { files, folder: path, isPartial: false }
  const { withMoves } = await import('../checks/golden/moves.js')
  const differences = compare(comparison)
  const updating = tasks.update ? await import('../checks/golden/update.js') : undefined
  const update = updating?.planUpdate(comparison, tasks.force === true)
  const golden = {
    path,
    patchBase: patchBase(comparison.folder),
    exists: existsSync(path),
    differences,
    changes: withMoves(differences),
    recordPatch: differences.length && !update ? recordPatch(comparison) : '',
    updated: false,
    kept: [],
  }
  return { golden, update }
}

/** The changes to `out`: the conversion as it is, or with `base`, merged into what is there. */
async function planOutput(
  job: Job,
  conversion: Conversion,
  options: RunOptions,
  config: string | undefined,
): Promise<{ plan: Plan; merged?: Merged }> {
  const { isPage, tasks } = job
  const { out = '', force = false } = tasks
  if (!tasks.base) {
    const markdown = conversion.pages[0]?.markdown ?? ''
    return {
      plan: isPage ? planPage(markdown, out, force) : planBook(conversion.files, out, force),
    }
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
  return { plan, merged: { ...merged, files } }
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

interface Delivery {
  changes: Changes[]
  /** What the run can say once those are made. */
  found: Partial<Outcome>
}

async function planDelivery(
  job: Job,
  converted: Conversion,
  options: RunOptions,
  config: string | undefined,
): Promise<Delivery> {
  const { isPage, tasks } = job
  const conversion =
    tasks.base && !tasks.published && !isPage
      ? (await import('./merge/redirects.js')).withRedirectsOf(tasks.base, converted, options)
      : converted
  const compared = tasks.golden ? await compareGolden(job, tasks.golden, conversion) : undefined
  const output =
    tasks.out && tasks.out !== '-' ? await planOutput(job, conversion, options, config) : undefined
  const [plan, merged] = [output?.plan, output?.merged]
  const isHeldBack = compared?.update !== undefined && merged?.isWhole === false
  if (isHeldBack && !merged.isBlocked) {
    const reason =
      'the book has not had all of this conversion, so the golden folder was not updated; merge with it as the --base'
    merged.messages.push(createMessage('warning', 'merge', reason, tasks.golden))
  }
  const update = isHeldBack ? undefined : compared?.update
  const changes = [plan ?? [], update?.changes ?? []].flat()
  for (const each of changes) checkTranslationsKept(each, options)

  const found = { conversion, merged, golden: compared?.golden, messages: conversion.messages }
  if (tasks.dryRun) {
    const { withMoves } = await import('../checks/golden/moves.js')
    const previewed = plan && (await import('../checks/golden/index.js')).preview(plan)
    const planned = previewed && { ...previewed, files: withMoves(previewed.files) }
    return { changes: [], found: { ...found, planned } }
  }
  options.onProgress?.('writing')
  return {
    changes,
    found: {
      ...found,
      written: plan && !merged?.isBlocked ? writtenBy(plan) : undefined,
      golden:
        compared && update
          ? { ...compared.golden, kept: update.kept, updated: true }
          : compared?.golden,
      messages: [...conversion.messages, ...(update?.warnings ?? [])],
    },
  }
}

/** Compares with the golden files and writes the book, with both folders locked and as one change. */
export async function deliver(
  job: Job,
  conversion: Conversion,
  options: RunOptions,
  config: string | undefined,
): Promise<Partial<Outcome>> {
  const { isPage, tasks } = job
  if (tasks.base) (await import('./merge/base.js')).checkBase(job)
  const folders = [tasks.out, tasks.update ? tasks.golden : undefined].flatMap((path) =>
    path === undefined || path === '-' ? [] : isPage && path.endsWith('.md') ? dirname(path) : path,
  )
  const plan = (): Promise<Delivery> => planDelivery(job, conversion, options, config)
  if (!tasks.dryRun) return (await changeFolders(folders, plan)).found
  for (const folder of folders) checkWhole(folder)
  return (await plan()).found
}
