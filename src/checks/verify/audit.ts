// Checks Markdown on disk, whoever wrote it: a book, a folder of pages or one file.

import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { memo } from '../../base/common/collections.js'
import { isInside } from '../../base/common/paths.js'
import { isFolder, reading, walkFolder } from '../../base/disk/walk-folder.js'
import { refuse } from '../../base/messages/messages.js'
import type { Conversion } from '../../base/model/conversion.js'
import type { Manual } from '../../base/model/manual.js'
import { addressesIn } from '../../base/web/markdown-links.js'
import { decodeUrl } from '../../base/web/urls.js'
import type { BookShape } from '../../targets/reading/shape.js'
import type { MarkdownBook } from './checks/finding.js'
import { type CheckOptions, checkMarkdown, type Verification } from './index.js'

function textOf(folder: string, name: string): string {
  const path = join(folder, name)
  return reading(path, () => readFileSync(path, 'utf8'))
}

/** A file's bytes, for comparing images. For a file outside the folder, only whether it exists. */
function fileIn(folder: string, name: string): Uint8Array | boolean {
  const path = join(folder, name)
  if (!existsSync(path)) return false
  const isOwn = !name.startsWith('../') && lstatSync(path).isFile()
  return isOwn ? reading(path, () => readFileSync(path)) : true
}

function textInside(top: string, folder: string, name: string): string | undefined {
  const path = join(folder, name)
  const isReadable =
    existsSync(path) && isInside(top, realpathSync(path)) && statSync(path).isFile()
  return isReadable ? textOf(folder, name) : undefined
}

function readFolder({ folder, top, skipped, navigation }: BookShape): MarkdownBook {
  const isNoPage = (name: string): boolean => skipped.includes(name)
  const found = new Set(
    [...walkFolder(folder, isNoPage)].map(([name]) => name).filter((name) => name.endsWith('.md')),
  )
  if (!found.size) refuse('usage', 'there is no Markdown to audit here; check the path', folder)
  const contents = navigation?.isContents ? navigation.start : undefined
  const links = contents ? addressesIn(textOf(folder, contents)) : []
  const listed = links.map((address) => posix.normalize(decodeUrl(address.replace(/#.*/, ''))))
  const names = new Set([...listed.filter((name) => found.has(name)), ...found])
  const pages = new Map([...names].map((name) => [name, textOf(folder, name)]))
  const files = new Map<string, Uint8Array | boolean>()
  const texts = new Map<string, string | undefined>()
  const realTop = realpathSync(top)
  return {
    pages,
    navigation,
    folder,
    read: (name) => memo(files, name, () => fileIn(folder, name)),
    readText: (name) => memo(texts, name, () => textInside(realTop, folder, name)),
  }
}

/** A single page refers to its images and its book from where its source would put it. */
function readPage(path: string, page: SinglePage | undefined): MarkdownBook {
  const folder = dirname(path)
  const ownFolder = posix.dirname(page?.path ?? '')
  const read = (name: string): Uint8Array | boolean =>
    page?.neighbours?.get(posix.join(ownFolder, name)) ?? fileIn(folder, name)
  return { pages: new Map([[basename(path), textOf(folder, basename(path))]]), folder, read }
}

type SinglePage = Pick<Conversion, 'otherPages' | 'neighbours'> & { path: string }

/** `page` is given where the input is one page, and `shape` where the folder is a known kind of book. */
export function audit(
  manual: Manual,
  path: string,
  options: CheckOptions,
  { page, shape }: { page?: SinglePage | undefined; shape?: BookShape | undefined },
): Verification {
  if (!existsSync(path)) refuse('usage', 'there is nothing to audit here; check the path', path)
  if (isFolder(path))
    return checkMarkdown(
      manual,
      readFolder(shape ?? { folder: path, top: path, skipped: [] }),
      options,
    )
  return checkMarkdown(manual, readPage(path, page), {
    ...options,
    otherPages: page?.otherPages ?? new Set(),
  })
}
