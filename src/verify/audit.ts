// Checks Markdown on disk, whoever wrote it: a book, a folder of pages or one file.
import { existsSync, lstatSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { memo } from '../common/collections.js'
import { isInside } from '../common/paths.js'
import { isFolder, reading, walkFolder } from '../disk/walk-folder.js'
import { refuse } from '../messages/messages.js'
import type { Conversion } from '../model/conversion.js'
import type { Manual } from '../model/manual.js'
import { decodeUrl } from '../web/urls.js'
import type { MarkdownBook } from './checks/finding.js'
import { type CheckOptions, checkMarkdown, type Verification } from './index.js'

function textOf(folder: string, name: string): string {
  const path = join(folder, name)
  return reading(path, () => readFileSync(path, 'utf8'))
}

/** Content tells one image from another. It is read only inside the folder. */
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

function readFolder(path: string): MarkdownBook {
  const folder = existsSync(join(path, 'src/SUMMARY.md')) ? join(path, 'src') : path
  const isSphinx = existsSync(join(folder, 'conf.py'))
  const isNoPage = (name: string): boolean => isSphinx && /^_(build|includes)$/.test(name)
  const found = new Set(
    [...walkFolder(folder, isNoPage)].map(([name]) => name).filter((name) => name.endsWith('.md')),
  )
  if (!found.size) refuse('usage', 'there is no Markdown to audit here; check the path', path)
  const contents = found.has('SUMMARY.md')
    ? 'SUMMARY.md'
    : found.has('README.md') && found.has('index.md')
      ? 'README.md'
      : undefined
  const links = contents ? textOf(folder, contents).matchAll(/(?:\]\(|\]: +)<?([^)>\s]+\.md)/g) : []
  const listed = [...links].map(([, name = '']) => posix.normalize(decodeUrl(name)))
  const names = new Set([...listed.filter((name) => found.has(name)), ...found])
  const pages = new Map([...names].map((name) => [name, textOf(folder, name)]))
  const files = new Map<string, Uint8Array | boolean>()
  const texts = new Map<string, string | undefined>()
  const top = found.has('SUMMARY.md') ? dirname(realpathSync(folder)) : realpathSync(folder)
  return {
    pages,
    contents,
    root: isSphinx && !contents ? 'index.md' : undefined,
    folder,
    read: (name) => memo(files, name, () => fileIn(folder, name)),
    readText: (name) => memo(texts, name, () => textInside(top, folder, name)),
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

/** `page` is given where the input is one page, by itself or of a book. */
export function audit(
  manual: Manual,
  path: string,
  options: CheckOptions,
  page?: SinglePage,
): Verification {
  if (!existsSync(path)) refuse('usage', 'there is nothing to audit here; check the path', path)
  if (isFolder(path)) return checkMarkdown(manual, readFolder(path), options)
  return checkMarkdown(manual, readPage(path, page), {
    ...options,
    otherPages: page?.otherPages ?? new Set(),
  })
}
