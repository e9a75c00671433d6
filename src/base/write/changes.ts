// Changes one or more folders as a whole: if one step fails, those before it are taken back.
import { copyFileSync, existsSync, linkSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { groupBy } from '../common/collections.js'
import { realFolder } from '../common/paths.js'
import { isFolder } from '../disk/walk-folder.js'
import { MigrateError, refuse } from '../messages/messages.js'
import type { Files } from '../model/files.js'
import {
  attempt,
  explainFailure,
  makeFolder,
  removeEmptyParents,
  SCRATCH,
  writeLike,
} from './folder.js'
import {
  checksumAt,
  finishAbandoned,
  newFile,
  oldFile,
  type Step,
  stepsLeft,
  takeStep,
  writeJournal,
} from './journal.js'
import { type Lock, lock } from './lock.js'
import { checksum } from './record.js'

/** What a run is about to change in a folder. */
export interface Changes {
  folder: string
  write: Files
  remove: string[]
  /** For a file that has a new path, its old one, whose mode it keeps. */
  moved?: Map<string, string>
  /** The folder's record, if that changes. It is put in place last. */
  record?: Files | undefined
}

function nearestFolder(path: string): string {
  const parent = dirname(path)
  return existsSync(parent) ? parent : nearestFolder(parent)
}

/** `a/b.md` gives `a` and `a/b.md`. */
const partsOf = (path: string): string[] =>
  path.split('/').map((_, index, names) => names.slice(0, index + 1).join('/'))

/** Files go only once the new ones are there, unless a name changes in nothing but its case. */
function inOrder({ write, remove, record }: Changes): string[] {
  const wanted = new Map(
    [...write.keys()].flatMap(partsOf).map((part) => [part.toLowerCase(), part]),
  )
  const isInTheWay = (path: string): boolean =>
    partsOf(path).some((part) => (wanted.get(part.toLowerCase()) ?? part) !== part)
  const later = remove.filter((path) => !isInTheWay(path))
  return [...remove.filter(isInTheWay), ...write.keys(), ...later, ...(record?.keys() ?? [])]
}

/** Writes the new files into the scratch folder, and keeps the old ones there for undoing. */
function stage(changes: Changes, scratch: string): Step[] {
  const { folder, write, record, moved } = changes
  return inOrder(changes).map((path, index) => {
    const content = write.get(path) ?? record?.get(path)
    const before = checksumAt(folder, path)
    if (content === undefined) return { path, before }
    writeLike(newFile(scratch, index), content, join(folder, moved?.get(path) ?? path))
    const [target, backup] = [join(folder, path), oldFile(scratch, index)]
    if (before && !attempt(() => linkSync(target, backup))) copyFileSync(target, backup)
    return { path, before, after: checksum(path, content) }
  })
}

function undoStep(folder: string, scratch: string, { path, before }: Step, index: number): void {
  const target = join(folder, path)
  if (before) {
    makeFolder(dirname(target))
    renameSync(oldFile(scratch, index), target)
  } else {
    rmSync(target, { force: true })
    removeEmptyParents(folder, path)
  }
}

/** All is written aside before anything is put in place. The folders change in the order given. */
function apply(all: Changes[], scratchOf: (folder: string) => string): void {
  const staged = all
    .filter(({ write, remove, record }) => write.size || remove.length || record?.size)
    .map((changes) => {
      const { folder } = changes
      const scratch = scratchOf(folder)
      return { folder, scratch, steps: explainFailure(folder, () => stage(changes, scratch)) }
    })
  const undoSteps: (() => void)[] = []
  try {
    for (const { folder, scratch, steps } of staged) {
      explainFailure(folder, () => writeJournal(scratch, steps))
      for (const [index, step] of steps.entries()) {
        undoSteps.push(() => undoStep(folder, scratch, step, index))
        explainFailure(nearestFolder(join(folder, step.path)), () =>
          takeStep(folder, scratch, step, index),
        )
      }
    }
  } catch (error) {
    for (const undo of undoSteps.reverse()) attempt(undo)
    throw error
  }
}

/** Two sets of changes to one folder, as for a page and its golden file, become one. */
function byFolder(all: Changes[]): Changes[] {
  return [...groupBy(all, ({ folder }) => realFolder(folder)).values()].map((same) => ({
    ...(same[0] as Changes),
    write: new Map(same.flatMap(({ write }) => [...write])),
    remove: same.flatMap(({ remove }) => remove),
    record: new Map(same.flatMap(({ record }) => [...(record ?? [])])),
  }))
}

/**
 * Locks the folders and finishes what killed runs began in them. Then `plan` reads them and says
 * what to change, and that is done.
 */
export async function changeFolders<Planned extends { changes: Changes[] }>(
  folders: string[],
  plan: () => Promise<Planned>,
): Promise<Planned> {
  const locks = new Map<string, Lock | { failure: unknown }>()
  const scratchOf = (folder: string): string =>
    explainFailure(folder, () => {
      const held = locks.get(realFolder(folder))
      if (held && 'scratch' in held) return held.scratch
      throw held?.failure
    })
  try {
    // In a fixed order, so that two runs never wait for each other.
    for (const [real, [folder = real]] of [...groupBy(folders, realFolder)].sort()) {
      const held = await lock(folder).catch((failure: unknown) => {
        if (failure instanceof MigrateError) throw failure
        // A folder that cannot be written is no fault while nothing in it has to change.
        return { failure }
      })
      locks.set(real, held)
      for (const scratch of 'abandoned' in held ? held.abandoned : [])
        explainFailure(folder, () => finishAbandoned(folder, scratch))
    }
    const planned = await plan()
    apply(byFolder(planned.changes), scratchOf)
    return planned
  } finally {
    for (const held of [...locks.values()].reverse()) if ('release' in held) held.release()
  }
}

/** Refuses a folder that a killed run has left half changed, for a run that may not finish it. */
export function checkWhole(folder: string): void {
  const top = join(folder, SCRATCH)
  if (isFolder(top) && readdirSync(top).some((name) => stepsLeft(folder, join(top, name)).length))
    refuse(
      'interrupted',
      'a run was interrupted while it changed this folder; run that command again first',
      folder,
    )
}
