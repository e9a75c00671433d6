// The list of steps that a run leaves in its scratch folder, from which the next run finishes the
// job if this one is killed. Step N's new file waits there as `N.new`, and its old one is `N.old`.

import { existsSync, lstatSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { refuse } from '../messages/messages.js'
import { say } from '../messages/wording.js'
import { inspect, makeFolder, removeEmptyParents, SCRATCH } from './folder.js'
import { checksum } from './record.js'

export interface Step {
  path: string
  /** The checksums of the file before and after the step. Absent where there is no file. */
  before?: string | undefined
  after?: string | undefined
}

const JOURNAL = 'journal.json'

export const newFile = (scratch: string, index: number): string => join(scratch, `${index}.new`)
export const oldFile = (scratch: string, index: number): string => join(scratch, `${index}.old`)

export function checksumAt(folder: string, path: string): string | undefined {
  return inspect(folder, path) && checksum(path, readFileSync(join(folder, path)))
}

export function writeJournal(scratch: string, steps: Step[]): void {
  writeFileSync(join(scratch, JOURNAL), JSON.stringify(steps))
}

/** A journal that was cut short has no steps, since none is taken until it is whole. */
function readJournal(scratch: string): Step[] {
  try {
    if (!lstatSync(scratch).isDirectory()) return []
    const steps: Step[] = JSON.parse(readFileSync(join(scratch, JOURNAL), 'utf8'))
    return steps.filter(({ path }) => typeof path === 'string')
  } catch {
    return []
  }
}

/** Each step is one rename, so a file is never half there. */
export function takeStep(
  folder: string,
  scratch: string,
  { path, after }: Step,
  index: number,
): void {
  const target = join(folder, path)
  if (after) {
    makeFolder(dirname(target))
    renameSync(newFile(scratch, index), target)
  } else if (existsSync(target)) {
    renameSync(target, oldFile(scratch, index))
    removeEmptyParents(folder, path)
  }
}

/** The steps that a killed run has left to take. None if it took none, or if people have undone them. */
export function stepsLeft(folder: string, scratch: string): [number, Step][] {
  const steps = [...readJournal(scratch).entries()]
  const isDone = ([index, { after }]: [number, Step]): boolean =>
    after
      ? !lstatSync(newFile(scratch, index), { throwIfNoEntry: false })?.isFile()
      : existsSync(oldFile(scratch, index))
  const [done, left] = [steps.filter(isDone), steps.filter((step) => !isDone(step))]
  const undone = done.filter(([, { path, before }]) => checksumAt(folder, path) === before)
  if (!left.length || undone.length === done.length) return []
  if (undone.length) {
    const reason = say`a run was interrupted here, and only some of its changes were undone since; restore all files, and delete ${SCRATCH}`
    refuse('interrupted', reason, folder)
  }
  for (const [, { path, before }] of left) {
    const now = checksumAt(folder, path)
    if (now === undefined || now === before) continue
    const reason =
      'an interrupted run was about to change this file, and it has been edited since; move it away, run again, and then repeat the edit'
    refuse('interrupted', reason, join(folder, path))
  }
  return left
}

export function finishAbandoned(folder: string, scratch: string): void {
  for (const [index, step] of stepsLeft(folder, scratch)) takeStep(folder, scratch, step, index)
  rmSync(scratch, { recursive: true, force: true })
}
