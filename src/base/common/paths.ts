import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path'

/** An absolute path with nothing to resolve. */
const IS_SETTLED = /^(?:\/[^./][^/]*)+$/

/** The way from one path on disk to another, with forward slashes on every system. */
export function relativePath(from: string, to: string): string {
  const rest = to.startsWith(`${from}/`) ? to.slice(from.length + 1) : '.'
  // Most ways lead straight down, and need no resolving.
  return /^[./]|\/[./]|\/$|\\/.test(rest) || !from ? relative(from, to).split(sep).join('/') : rest
}

export function isInside(folder: string, path: string): boolean {
  if (sep === '/' && IS_SETTLED.test(folder) && IS_SETTLED.test(path))
    return `${path}/`.startsWith(`${folder}/`)
  const way = relativePath(folder, path)
  return way !== '..' && !way.startsWith('../') && !isAbsolute(way)
}

/** Whether the way from a folder to a path leads through `.git`, which is never read. */
export function entersGit(folder: string, path: string): boolean {
  return /(^|\/)\.git(\/|$)/i.test(relativePath(folder, path))
}

/** The deepest folder that holds all of some folders, or is one of them. */
export function commonFolder(folders: string[]): string {
  let common = folders[0] ?? process.cwd()
  const holdsAll = (): boolean => folders.every((folder) => isInside(common, folder))
  while (!holdsAll() && dirname(common) !== common) common = dirname(common)
  return common
}

/** A folder with its symlinks resolved. It need not exist yet. */
export function realFolder(folder: string): string {
  const path = resolve(folder)
  return existsSync(path)
    ? realpathSync.native(path)
    : join(realFolder(dirname(path)), basename(path))
}

/** The top of the git work tree that holds a folder, if one does. */
export function gitWorkTree(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder
  return dirname(folder) === folder ? undefined : gitWorkTree(dirname(folder))
}

/** A path as messages show it: relative when it is under the working directory. */
export function displayPath(path: string): string {
  const cwd = process.cwd()
  return isAbsolute(path) && isInside(cwd, path) ? relativePath(cwd, path) || '.' : path
}

/** Whether an untrusted relative path stays in its folder: no `..`, `.git`, `\` or `:`. */
export function isPlainRelative(path: string): boolean {
  return path.split('/').every((part) => !/^\.{0,2}$|^\.git$|[\\:\0]/i.test(part))
}

/** The way from one file of a book to another. */
export function pathBetween(from: string, to: string): string {
  const folder = from.slice(0, from.lastIndexOf('/') + 1)
  return to.startsWith(folder) ? to.slice(folder.length) : posix.relative(`/${folder}`, `/${to}`)
}

/** The code of a failed system call, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}
