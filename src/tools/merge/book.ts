// Reads the files of a book, or of a golden folder, from disk.
import { existsSync, readFileSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { reading, walkFolder } from '../../base/disk/walk-folder.js'
import { type Files, isTextFile } from '../../base/model/files.js'

/** `isWanted` spares reading what cannot matter. Symlinks and hidden files are passed over. */
export function readFiles(
  folder: string,
  skips: (path: string) => boolean,
  isWanted: (path: string) => boolean = () => true,
): Files {
  const files: Files = new Map()
  for (const [path, entry] of existsSync(folder) ? walkFolder(folder, skips) : []) {
    const file = join(folder, path)
    if (entry.isFile() && isWanted(path))
      files.set(
        path,
        reading(file, () => readFileSync(file)),
      )
  }
  return files
}

/** Reads the book's text files, and other files whose name or size matches a converted file. */
export function readBook(
  folder: string,
  conversions: Files[],
  skips: (path: string) => boolean,
): Files {
  const known = conversions.flatMap((files) => [...files])
  const names = new Set(known.map(([path]) => posix.basename(path)))
  const sizes = new Set(known.map(([, content]) => content.length))
  const isWanted = (path: string): boolean =>
    isTextFile(path) ||
    names.has(posix.basename(path)) ||
    sizes.has(statSync(join(folder, path)).size)
  return readFiles(folder, skips, isWanted)
}
