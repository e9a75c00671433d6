// Turns the files of the three sides into pages. What is the same on all of them is left out.
import { isUtf8 } from 'node:buffer'
import { comparable, type Files, isTextFile } from '../model/files.js'
import { type Page, type Sides, wholeFile } from './page.js'

/** A file's content, with the line endings and byte-order mark of a text set aside. */
interface Decoded {
  content: string | Uint8Array
  /** Gives a text the file's original line endings and byte-order mark. */
  encode(text: string): string
}

export function decode(path: string, content: string | Uint8Array): Decoded {
  const isText =
    isTextFile(path) && !/\.svg$/i.test(path) && (typeof content === 'string' || isUtf8(content))
  if (!isText) return { content: Buffer.from(content), encode: (text) => text }
  const whole = typeof content === 'string' ? content : Buffer.from(content).toString()
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : ''
  const hasReturns = whole.includes('\r\n') && !/(?<!\r)\n/.test(whole)
  const text = whole.slice(mark.length)
  return {
    content: hasReturns ? text.replaceAll('\r\n', '\n') : text,
    encode: (merged) => mark + (hasReturns ? merged.replaceAll('\n', '\r\n') : merged),
  }
}

function isSame(
  path: string,
  left: string | Uint8Array,
  right: string | Uint8Array | undefined,
): boolean {
  if (typeof left === 'string' || typeof right !== 'object') return left === right
  return comparable(path, left).equals(comparable(path, right))
}

/** Two sides that have the same file share one page. */
export function pagesOf(
  files: Sides<Files>,
  parse: (path: string, text: string) => Page,
): { pages: Sides<Page[]>; settled: Set<string> } {
  const pages: Sides<Page[]> = { base: [], ours: [], theirs: [] }
  const settled = new Set<string>()
  const read = (path: string, content: string | Uint8Array): Page =>
    typeof content === 'string' && path.endsWith('.md')
      ? parse(path, content)
      : wholeFile(path, content)
  for (const path of new Set([
    ...files.theirs.keys(),
    ...files.base.keys(),
    ...files.ours.keys(),
  ])) {
    const [base, ours, theirs] = [files.base, files.ours, files.theirs].map((side) => {
      const content = side.get(path)
      return content === undefined ? undefined : decode(path, content).content
    })
    if (base !== undefined && isSame(path, base, ours) && isSame(path, base, theirs)) {
      settled.add(path)
      continue
    }
    const old = base === undefined ? undefined : read(path, base)
    if (old) pages.base.push(old)
    for (const [side, content] of [
      ['ours', ours],
      ['theirs', theirs],
    ] as const)
      if (content !== undefined)
        pages[side].push(old && isSame(path, content, base) ? old : read(path, content))
  }
  return { pages, settled }
}
