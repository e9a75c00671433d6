import { type Dirent, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { compareText } from './collections.js'

/** What is under a folder, in a fixed order, less hidden names. Symlinks are not followed. */
export function* walkFolder(
  folder: string,
  skips: (path: string) => boolean = () => false,
  prefix = '',
): Generator<[path: string, entry: Dirent]> {
  const entries = readdirSync(join(folder, prefix), { withFileTypes: true })
  for (const entry of entries.sort((left, right) => compareText(left.name, right.name))) {
    const path = prefix + entry.name
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || skips(path)) continue
    if (entry.isDirectory()) yield* walkFolder(folder, skips, `${path}/`)
    else yield [path, entry]
  }
}
