// Turns the files of the three sides into pages. What is the same on all of them is left out.
import { isUtf8 } from 'node:buffer'
import { provenEncoding } from '../../base/disk/source.js'
import { comparable, type Files, isTextFile } from '../../base/model/files.js'
import type { Texts } from './check/index.js'
import { type ParsedPage, type Sides, wholeFile } from './page.js'

/** A file's content, with the line endings and byte-order mark of a text set aside. */
interface Decoded {
  content: string | Uint8Array
  /** Gives a text the file's original line endings and byte-order mark. */
  encode(text: string): string
}

/** Whether a page or a PO file is in another encoding, in which it can be read but not written. */
export function isForeignText(path: string, content: string | Uint8Array): boolean {
  if (typeof content === 'string' || !/\.(md|po|toml|py)$/i.test(path)) return false
  return !isUtf8(content) || content.includes(0)
}

function textOf(path: string, content: string | Uint8Array): string | undefined {
  if (!isTextFile(path) || /\.svg$/i.test(path)) return undefined
  if (typeof content === 'string') return content
  const bytes = Buffer.from(content)
  if (!isForeignText(path, bytes)) return isUtf8(bytes) ? bytes.toString() : undefined
  const encoding = provenEncoding(bytes)
  return new TextDecoder(encoding?.startsWith('utf-16') ? encoding : 'latin1').decode(bytes)
}

export function decode(path: string, content: string | Uint8Array): Decoded {
  const whole = textOf(path, content)
  if (whole === undefined) return { content: Buffer.from(content), encode: (text) => text }
  const mark = whole.startsWith('\uFEFF') ? '\uFEFF' : ''
  const hasReturns = whole.includes('\r\n') && !/(?<!\r)\n/.test(whole)
  const text = whole.slice(mark.length)
  return {
    content: hasReturns ? text.replaceAll('\r\n', '\n') : text,
    encode: (merged) => mark + (hasReturns ? merged.replaceAll('\n', '\r\n') : merged),
  }
}

/** The files as the check of a merge takes them. */
export function textsOf(files: Files): Texts {
  return new Map(
    [...files].map(([path, bytes]) => {
      const { content } = decode(path, bytes)
      return [path, typeof content === 'string' ? content : null]
    }),
  )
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
  parse: (path: string, text: string) => ParsedPage,
): { pages: Sides<ParsedPage[]>; settled: Set<string> } {
  const pages: Sides<ParsedPage[]> = { base: [], ours: [], theirs: [] }
  const settled = new Set<string>()
  const read = (path: string, content: string | Uint8Array): ParsedPage =>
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
