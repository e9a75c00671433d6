import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import type { Manual } from '../model/manual.js'
import { refuse } from '../model/messages.js'
import type { Target } from '../model/target.js'
import { decodeUrl } from '../model/urls.js'
import { reading, walkFolder } from '../model/walk-folder.js'
import { expectationsOf } from './expected.js'
import { checkMarkdown, type MarkdownBook, type Verification } from './index.js'

function textOf(folder: string, name: string): string {
  const path = join(folder, name)
  return reading(path, () => readFileSync(path, 'utf8'))
}

/** The pages in a folder, in the order of its summary as far as it has one. */
function pagePaths(folder: string): string[] {
  const found = new Set(
    [...walkFolder(folder)].map(([path]) => path).filter((path) => path.endsWith('.md')),
  )
  const summary = ['SUMMARY.md', 'README.md'].find((path) => found.has(path))
  const links = summary ? textOf(folder, summary).matchAll(/\]\(<?([^)>]+\.md)>?\)/g) : []
  const listed = [...links].map(([, path = '']) => posix.normalize(decodeUrl(path)))
  return [...new Set([...listed.filter((path) => found.has(path)), ...found])]
}

function readMarkdown(path: string): MarkdownBook {
  if (!existsSync(path)) refuse('usage', 'there is nothing to audit here; check the path', path)
  const isFile = statSync(path).isFile()
  const isBook = existsSync(join(path, 'src/SUMMARY.md'))
  const folder = isFile ? dirname(path) : isBook ? join(path, 'src') : path
  const names = isFile ? [basename(path)] : pagePaths(folder)
  if (!names.length) refuse('usage', 'there is no Markdown to audit here; check the path', path)
  const pages = new Map(names.map((name) => [name, textOf(folder, name)]))
  return { pages, folder, exists: (name) => existsSync(join(folder, name)) }
}

/** Checks Markdown on disk, whoever wrote it: a book, a folder of pages or one file. */
export function audit(manual: Manual, path: string, target: Target): Verification {
  const isOnePage = existsSync(path) && statSync(path).isFile()
  const expected = expectationsOf(manual.roots, isOnePage ? new Set() : undefined)
  return checkMarkdown(expected, readMarkdown(path), target)
}
