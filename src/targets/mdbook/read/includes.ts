// Pastes in what a page includes, as mdBook does before it reads the Markdown.
import { posix } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import type { BookReading, ReadText } from '../../reading/reading.js'

const DIRECTIVE = /\\\{\{#[^\n]*\}\}|\{\{\p{White_Space}*#include\p{White_Space}([^{}\n]+)\}\}/gu
const ANCHOR = /ANCHOR(_END)?:\s*([\w-]+)/
const DEEPEST = 10
/** The limit on pasted characters. Past it, includes are left unexpanded, in case they multiply. */
const MOST_PASTED = 50_000_000

export function expandsIncludes(bookToml: string | undefined): boolean {
  if (bookToml === undefined) return false
  return (
    /^\[preprocessor\.links\]/m.test(bookToml) ||
    !/^use-default-preprocessors *= *false/m.test(bookToml)
  )
}

/** A file that pages include, which is searched for anchors once. */
class Included {
  private readonly lines: string[]
  /** By name, the line of its first start, and of the first end after that. */
  private readonly anchors = new Map<string, [start: number, end?: number]>()

  constructor(text: string) {
    this.lines = text.replace(/^\uFEFF|\r?\n$/g, '').split(/\r?\n/)
    this.lines.forEach((line, index) => {
      const [, isEnd, name] = ANCHOR.exec(line) ?? []
      if (!name) return
      const range = isEnd
        ? this.anchors.get(name)
        : memo(this.anchors, name, (): [number] => [index])
      if (range && isEnd) range[1] ??= index
    })
  }

  /** The lines that `:name`, `:line` or `:from:to` asks for. */
  part([first, last]: string[]): string {
    const { lines } = this
    if (first === undefined) return lines.join('\n')
    if (/^\d*$/.test(first)) {
      const end = last === undefined ? Number(first) : Number(last) || lines.length
      return lines.slice(Math.max(Number(first) - 1, 0), end).join('\n')
    }
    const [start = lines.length, end] = this.anchors.get(first) ?? []
    return lines
      .slice(start + 1, end)
      .filter((line) => !ANCHOR.test(line))
      .join('\n')
  }
}

/** Makes a function that expands a page's includes and maps each line back to the page's. */
export function includeExpander(read: ReadText): NonNullable<BookReading['expand']> {
  const files = new Map<string, Included | null>()
  const fileAt = (path: string): Included | null =>
    memo(files, path, () => {
      const text = read(path)
      return text === undefined ? null : new Included(text)
    })
  return (path, markdown) => {
    if (!markdown.includes('{{')) return undefined
    let pasted = 0
    const expandLine = (line: string, from: string, depth: number): string => {
      // Nothing past the last braces can match, and trying would take quadratic time.
      const end = line.lastIndexOf('}}') + 2
      const expanded = line.slice(0, end).replace(DIRECTIVE, (directive, target?: string) => {
        if (target === undefined) return directive.slice(1)
        const [name = '', ...range] = (target.trim().split(/\s/)[0] ?? '').split(':')
        const file = posix.join(posix.dirname(from), name)
        const part = depth < DEEPEST && pasted < MOST_PASTED ? fileAt(file)?.part(range) : undefined
        if (part === undefined) return directive
        pasted += depth ? part.length + 100 : 0
        return expand(part, file, depth + 1).join('\n')
      })
      return expanded + line.slice(end)
    }
    const expand = (text: string, from: string, depth: number): string[] =>
      text.split('\n').map((line) => expandLine(line, from, depth))
    const lines = expand(markdown, path, 0)
    const lineOf = lines.flatMap((text, index) => text.split('\n').map(() => index + 1))
    return { expanded: lines.join('\n'), lineOf }
  }
}
