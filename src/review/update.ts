// Brings golden files up to date, unless that would cost someone's work.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { createMessage, MigrateError, refuse } from '../messages/messages.js'
import { type Files, RECORD_NAME } from '../model/files.js'
import { textAt } from '../targets/commonmark/generated.js'
import { TARGETS } from '../targets/index.js'
import { isMedia } from '../web/media.js'
import { applyChanges } from '../write/changes.js'
import { explainFailure, inspect } from '../write/folder.js'
import { type Comparison, type FileDiff, goldenPaths } from './golden.js'
import { writtenByConversion } from './ownership.js'

/** A single page stands alone, so it must show itself to be another state of the same document. */
function isStateOf(golden: string, page: string): boolean {
  const [heading, ownHeading] = [golden, page].map((text) => /^#+ .*/m.exec(text)?.[0])
  if (heading !== undefined && heading === ownHeading) return true
  const [words = [], ownWords] = [golden, page].map((text) => text.match(/\S+/g) ?? [])
  const known = new Set(ownWords)
  return 2 * words.filter((word) => known.has(word)).length >= words.length
}

function notGolden(reason: string, folder: string): never {
  return refuse('not-golden', `this is not a golden folder: ${reason}`, folder)
}

/** The files at risk that no conversion wrote. */
function foreignFiles(comparison: Comparison, atRisk: string[], written: Set<string>): string[] {
  const { files, folder, isPartial } = comparison
  if (isPartial)
    return atRisk.filter((path) => !isStateOf(textAt(folder, path), String(files.get(path))))
  if (atRisk.length && !written.size) {
    const remedy = 'name an empty or new folder, or pass --force to replace its pages'
    notGolden(`docbook-migrate did not write ${atRisk[0]}; ${remedy}`, folder)
  }
  return atRisk.filter((path) => !written.has(path))
}

/** Stops an update that would destroy what is not golden. */
export function checkUpdatable(
  comparison: Comparison,
  differences: FileDiff[],
  force: boolean,
): void {
  const { files, folder } = comparison
  const remedy = 'name an empty or new folder'
  if (existsSync(join(folder, RECORD_NAME))) {
    notGolden(`it is an output folder, whose pages may have been edited; ${remedy}`, folder)
  }
  const paths = goldenPaths(comparison)
  const written = paths.length ? writtenByConversion(folder, new Set(paths)) : new Set<string>()
  const other = paths.find(
    (path) =>
      !path.endsWith('.md') &&
      !TARGETS.some(({ builder }) => builder?.settingsFile === path) &&
      !isMedia(path) &&
      !files.has(path) &&
      !written.has(path),
  )
  if (other) notGolden(`it holds ${other}, which no conversion makes; ${remedy}`, folder)
  if (force) return
  const atRisk = differences.filter(({ status }) => status !== 'new').map(({ path }) => path)
  const errors = foreignFiles(comparison, atRisk, written).map((path) => {
    const loss = files.has(path) ? 'overwrite' : 'delete'
    const reason = `docbook-migrate did not write this file, so nothing was changed; move it away, or pass --force to ${loss} it`
    return createMessage('error', 'would-overwrite', reason, join(folder, path))
  })
  if (errors.length) throw new MigrateError(errors)
}

export function update({ files, folder }: Comparison, differences: FileDiff[]): void {
  explainFailure(folder, () => {
    const paths = new Set(differences.map(({ path }) => path))
    for (const path of paths) inspect(folder, path)
    const write: Files = new Map([...files].filter(([path]) => paths.has(path)))
    // Media goes first, so that a killed run leaves none that no page shows.
    const remove = [...paths]
      .filter((path) => !files.has(path))
      .sort((left, right) => Number(left.endsWith('.md')) - Number(right.endsWith('.md')))
    applyChanges(folder, { write, remove })
  })
}
