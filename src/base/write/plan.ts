// Decides what is written and deleted in a folder. Books and golden files both come here.
import { join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { createMessage, MigrateError } from '../messages/messages.js'
import { say } from '../messages/wording.js'
import type { Files } from '../model/files.js'
import type { Changes } from './changes.js'
import { renamedInCase } from './folder.js'
import { checksumAt } from './journal.js'
import { checksum } from './record.js'

/** What may be done with a file that is in the way. */
export type Standing =
  /** It is as the tool wrote it, so nothing is lost with it. */
  | 'replaceable'
  /** The tool wrote it, and it has changed since. */
  | 'edited'
  /** The tool did not write it. */
  | 'foreign'
  /** It is no longer wanted, and its origin is unknown, so it stays. */
  | 'kept'

export interface Wish {
  folder: string
  /** What the folder should hold. */
  files: Files
  /** The files that should go, unless they are among `files`. */
  earlier: string[]
  standingOf(path: string, checksum: string): Standing
  /** Whether every file counts as replaceable. */
  force: boolean
}

const OBJECTIONS = {
  edited: 'this file was edited since the last run, so nothing was changed; pass --base to merge,',
  foreign: 'docbook-migrate did not write this file, so nothing was changed;',
}

/** The changes that fulfil a wish. Refuses them all if one would cost someone's work. */
export function planChanges(wish: Wish): Changes & { kept: string[] } {
  const { folder, files, earlier, force } = wish
  const write: Files = new Map()
  const remove: string[] = []
  const kept: string[] = []
  const errors: VFileMessage[] = []
  const renamed = renamedInCase(folder, files, earlier)

  for (const path of new Set([...files.keys(), ...earlier])) {
    const wanted = files.get(path)
    const found = renamed.has(path) ? undefined : checksumAt(folder, path)
    if (found === (wanted === undefined ? undefined : checksum(path, wanted))) continue

    const standing = found && !force ? wish.standingOf(path, found) : 'replaceable'
    if (standing === 'kept') kept.push(path)
    else if (standing !== 'replaceable') {
      const action = wanted === undefined ? 'delete' : 'overwrite'
      const reason = say`${OBJECTIONS[standing]} move it away, or pass --force to ${action} it`
      errors.push(createMessage('error', 'would-overwrite', reason, join(folder, path)))
    } else if (wanted === undefined) remove.push(path)
    else write.set(path, wanted)
  }
  if (errors.length) throw new MigrateError(errors)
  return { folder, write, remove, kept }
}
