// Knows a folder of pages for GitHub on disk.

import { existsSync, lstatSync } from 'node:fs'
import { join } from 'node:path'
import type { Generated } from '../commonmark/generated.js'
import { linkedFrom, textAt } from '../commonmark/generated.js'
import type { BookShape, Navigation } from '../reading/shape.js'

const CONTENTS_START = /^# .*\n\n\[.*\]\(index\.md\)\n/
const CONTENTS_LINE = /^(?:$|##? |(?: *- )?\[.*\]\(\S+\.md\)$)/

export const navigation: Navigation = {
  start: 'README.md',
  isContents: true,
  linksOf: ({ links }) => links,
}

export function findBook(folder: string): BookShape | undefined {
  const isBook = ['README.md', 'index.md'].every((name) => existsSync(join(folder, name)))
  if (!isBook) return undefined
  const isOurs =
    lstatSync(join(folder, 'README.md')).isFile() &&
    CONTENTS_START.test(textAt(folder, 'README.md'))
  const sign = isOurs ? 'pages for GitHub, since README.md lists them' : undefined
  return { folder, top: folder, skipped: [], navigation, sign }
}

export function generatedIn(
  folder: string,
  isThere: (path: string) => boolean,
): Generated | undefined {
  const contents = textAt(folder, 'README.md')
  const isOnlyContents = contents.split('\n').every((line) => CONTENTS_LINE.test(line))
  if (!CONTENTS_START.test(contents) || !isOnlyContents) return undefined
  return { pages: linkedFrom(folder, 'README.md').filter(isThere), own: ['README.md'] }
}
