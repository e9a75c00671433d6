import { readFileSync, realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { memo } from '../../../base/common/collections.js'
import {
  displayPath,
  entersGit,
  errorCode,
  gitWorkTree,
  isInside,
} from '../../../base/common/paths.js'
import { folderAt, isFolder } from '../../../base/disk/walk-folder.js'
import { cannotRead, refuse } from '../../../base/messages/messages.js'
import type { Place } from '../../../base/model/tree.js'
import { decodeUrl, schemeOf } from '../../../base/web/urls.js'
import { MAX_FILE_BYTES } from './limits.js'
import { Unreadable } from './problem.js'

/** A path with symlinks resolved, or undefined if missing. One that is denied counts as present. */
export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path)
  } catch (error) {
    return errorCode(error) === 'EACCES' ? resolve(path) : undefined
  }
}

/** True for a regular file, or if `stat` fails. Reading a device or a pipe might never end. */
export function mayBeFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return true
  }
}

export function isRemote(reference: string): boolean {
  const scheme = schemeOf(reference)
  // One letter is a Windows drive. Two slashes would be a network share.
  if (scheme === 'file') return /^file:\/\/(?!\/[^/\\]|localhost\/)/i.test(reference.trim())
  return (scheme !== undefined && scheme.length > 1) || /^\s*[/\\]{2}/.test(reference)
}

/** The path that a local reference names, whether or not anything is there. */
export function pathOf(reference: string, folder: string): string {
  if (schemeOf(reference) !== 'file') return resolve(folder, reference.replaceAll('\\', '/'))
  try {
    return fileURLToPath(reference)
  } catch {
    return resolve(folder, reference.slice('file:'.length))
  }
}

function fileAt(reference: string, folder: string): string | undefined {
  const real = isRemote(reference) ? undefined : realPath(pathOf(reference, folder))
  return real && mayBeFile(real) ? real : undefined
}

function search(reference: string, folder: string): string | undefined {
  if (/^[\w./-]*$/.test(reference)) return fileAt(reference, folder)
  // Accents may be composed in the reference and decomposed on disk, or the reverse.
  const spellings = [reference, decodeUrl(reference)].flatMap((spelling) => [
    spelling,
    spelling.normalize('NFC'),
    spelling.normalize('NFD'),
  ])
  return [...new Set(spellings)].map((spelling) => fileAt(spelling, folder)).find(Boolean)
}

/** The one way to the disk while reading. It stays inside the folders that the user named. */
export class Disk {
  /** The folders that may be read. */
  readonly roots: string[]
  /** The folders of `--root` and `searchPath`, in which missing files are looked for. */
  readonly searchPath: string[]
  /** The files of `searchPath`. */
  readonly catalogs: string[]
  /** By folder, then by reference. */
  private readonly found = new Map<string, Map<string, string | undefined>>()

  /** `stored` comes from the settings, which cannot add to what may be read. */
  constructor(inputFolders: string[], extraRoots: string[] = [], stored: string[] = []) {
    const extra = extraRoots.map(
      (root) => realPath(root) ?? refuse('usage', `--root ${root} does not exist`),
    )
    const own = inputFolders.flatMap((folder) => [folder, gitWorkTree(folder) ?? folder])
    this.roots = [...new Set([...own, ...extra])]
    const paths = stored.map((name) => {
      const path = realPath(name) ?? resolve(name)
      const objection = this.objectionTo(path)
      if (objection) refuse('outside-root', objection, name)
      return (
        realPath(path) ??
        refuse('settings', '"searchPath" names this, and it does not exist; correct it', name)
      )
    })
    this.searchPath = [...new Set([...extra, ...paths.filter(isFolder)])]
    this.catalogs = paths.filter((path) => !isFolder(path) && mayBeFile(path))
  }

  /** The real path of the file that a reference names, if there is one. */
  find(reference: string, folder: string): string | undefined {
    const known = memo(this.found, folder, () => new Map<string, string | undefined>())
    if (!known.has(reference)) known.set(reference, search(reference, folder))
    return known.get(reference)
  }

  /** Tries each reference in each folder. These are guesses, so a forbidden file is skipped. */
  findAllowed(references: string[], folders: string[]): string | undefined {
    for (const reference of references) {
      for (const folder of folders) {
        const path = this.find(reference, folder)
        if (path && this.allows(path)) return path
      }
    }
    return undefined
  }

  allows(path: string): boolean {
    const holders = this.roots.filter((root) => isInside(root, path))
    return holders.length > 0 && !holders.some((root) => entersGit(root, path))
  }

  /** Why a path may not be read, or undefined if it may. */
  objectionTo(path: string): string | undefined {
    if (this.allows(path)) return undefined
    const name = displayPath(path)
    return this.roots.some((root) => isInside(root, path))
      ? `${name} is inside .git, which is never read, even with --root; move the file`
      : `${name} is outside the input's folder and its git work tree; if you trust it, pass --root ${displayPath(folderAt(path))}`
  }

  /** Reads a file that `find` gave. `where` is the reference to it. */
  read(path: string, where: Place | string): Buffer {
    const objection = this.objectionTo(path)
    if (objection) throw new Unreadable('outside-root', objection, where)
    try {
      checkSize(statSync(path).size, path, where)
      return readFileSync(path)
    } catch (error) {
      if (!errorCode(error)) throw error
      throw new Unreadable('unreadable', cannotRead(path, error), where)
    }
  }
}

export function checkSize(bytes: number, name: string, where: Place | string): void {
  if (bytes <= MAX_FILE_BYTES) return
  const limit = MAX_FILE_BYTES / 2 ** 20
  refuse(
    'limit',
    `${displayPath(name)} is larger than the limit of ${limit} MB for one file; split it`,
    where,
  )
}
