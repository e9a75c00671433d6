// Knows a folder of pages for GitHub on disk.

import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { BookShape, Navigation } from '../../verify/shape.js'
import type { Generated } from '../commonmark/generated.js'
import { hasOnly, linkedFrom, textAt } from '../commonmark/generated.js'

const CONTENTS_START = /^# .*\n\n\[.*\]\(index\.md\)\n/
const CONTENTS_LINE = /^(?:$|##? |(?: *- )?\[.*\]\(\S+\.md\)$)/

export const navigation: Navigation = {
  start: 'README.md',
  isContents: true,
  linksOf: ({ links }) => links,
}

export function findBook(folder: string): BookShape | undefined {
  const isBook = ['README.md', 'index.md'].every((name) => existsSync(join(folder, name)))
  return isBook ? { folder, top: folder, skipped: [], navigation } : undefined
}

export function generatedIn(
  folder: string,
  isThere: (path: string) => boolean,
): Generated | undefined {
  const contents = textAt(folder, 'README.md')
  if (!CONTENTS_START.test(contents) || !hasOnly(CONTENTS_LINE, contents)) return undefined
  return { pages: linkedFrom(folder, 'README.md').filter(isThere), own: ['README.md'] }
}
