import { type Dirent, readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { compareText } from '../common/collections.js'
import { cannotRead, refuse } from '../messages/messages.js'

/** Runs a step that reads from disk. If the system refuses it, the run stops. */
export function reading<Result>(path: string, step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    return refuse('unreadable', cannotRead(path, error), path)
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory()
  } catch {
    return false
  }
}

/** The path itself if it is a folder, else the folder that it is in. */
export function folderAt(path: string): string {
  return isFolder(path) ? path : dirname(path)
}

/** What is under a folder, in a fixed order, less hidden names. Symlinks are not followed. */
export function* walkFolder(
  folder: string,
  skips: (path: string) => boolean = () => false,
  prefix = '',
): Generator<[path: string, entry: Dirent]> {
  const current = join(folder, prefix)
  const entries = reading(current, () => readdirSync(current, { withFileTypes: true }))
  for (const entry of entries.sort((left, right) => compareText(left.name, right.name))) {
    const path = prefix + entry.name
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || skips(path)) continue
    if (entry.isDirectory()) yield* walkFolder(folder, skips, `${path}/`)
    else yield [path, entry]
  }
}
