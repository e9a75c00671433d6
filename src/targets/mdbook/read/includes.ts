// Pastes in what a page includes, as mdBook does before it reads the Markdown.
import { posix } from 'node:path'
import type { ReadText } from '../../../verify/markdown/reading.js'

const DIRECTIVE = /\\\{\{#.*\}\}|\{\{\s*#include\s+([^}\n]+)\}\}/g
const DEEPEST = 10
/** Includes that include each other many times over are left as they stand past this. */
const MOST_PASTED = 50_000_000

export function expandsIncludes(bookToml: string | undefined): boolean {
  if (bookToml === undefined) return false
  return (
    /^\[preprocessor\.links\]/m.test(bookToml) ||
    !/^use-default-preprocessors *= *false/m.test(bookToml)
  )
}

/** The lines that `:name`, `:line` or `:from:to` asks for. */
function partOf(text: string, [first, last]: string[]): string {
  const lines = text.replace(/^\uFEFF|\r?\n$/g, '').split(/\r?\n/)
  if (first === undefined) return lines.join('\n')
  if (/^\d*$/.test(first)) {
    const end = last === undefined ? Number(first) : Number(last) || lines.length
    return lines.slice(Math.max(Number(first) - 1, 0), end).join('\n')
  }
  const anchors = lines.map((line) => /ANCHOR(_END)?:\s*([\w-]+)/.exec(line))
  const start = anchors.findIndex((match) => match?.[2] === first && !match[1])
  const end = anchors.findIndex((match, index) => index > start && match?.[2] === first && match[1])
  const isInside = (index: number): boolean =>
    start >= 0 && index > start && (end < 0 || index < end)
  return lines.filter((_, index) => isInside(index) && !anchors[index]).join('\n')
}

/** The page as mdBook reads it, and for each of its lines, the one that it comes from. */
export function expandIncludes(
  path: string,
  markdown: string,
  read: ReadText,
): { expanded: string; lineOf: number[] } {
  let pasted = 0
  const expand = (text: string, from: string, depth: number): string =>
    text.replace(DIRECTIVE, (directive, target?: string) => {
      if (target === undefined) return directive.slice(1)
      const [name = '', ...range] = (target.trim().split(/\s/)[0] ?? '').split(':')
      const file = posix.join(posix.dirname(from), name)
      const content = depth < DEEPEST && pasted < MOST_PASTED ? read(file) : undefined
      if (content === undefined) return directive
      const part = partOf(content, range)
      pasted += depth ? content.length + 100 : 0
      return expand(part, file, depth + 1)
    })
  const lines = markdown.split('\n').map((line) => expand(line, path, 0))
  const lineOf = lines.flatMap((text, index) => text.split('\n').map(() => index + 1))
  return { expanded: lines.join('\n'), lineOf }
}
