import { createHash } from 'node:crypto'
import { deflateSync } from 'node:zlib'
import { diffWordsWithSpace, type StructuredPatchHunk, structuredPatch } from 'diff'

export type Hunk = StructuredPatchHunk

const CONTEXT = 3
/** Diffing is quadratic in the number of edits. With more than this, a file counts as rewritten. */
const MAX_LINE_EDITS = 1500
const MAX_WORD_EDITS = 200

function linesOf(text: string): string[] {
  return text ? text.split(/(?<=\n)/) : []
}

/** One hunk that replaces everything between the common start and the common end. */
function replacement(before: string, after: string): Hunk {
  const [old, current] = [linesOf(before), linesOf(after)]
  const shorter = Math.min(old.length, current.length)
  let start = 0
  let end = 0
  while (start < shorter && old[start] === current[start]) start++
  while (end < shorter - start && old.at(-1 - end) === current.at(-1 - end)) end++
  const from = Math.max(start - CONTEXT, 0)
  const marked = (mark: string, lines: string[]): string[] =>
    lines.flatMap((line) =>
      line.endsWith('\n')
        ? mark + line.slice(0, -1)
        : [mark + line, '\\ No newline at end of file'],
    )
  const trailing = old.slice(old.length - end).slice(0, CONTEXT)
  return {
    oldStart: from + 1,
    oldLines: old.length - end - from + trailing.length,
    newStart: from + 1,
    newLines: current.length - end - from + trailing.length,
    lines: [
      ...marked(' ', old.slice(from, start)),
      ...marked('-', old.slice(start, old.length - end)),
      ...marked('+', current.slice(start, current.length - end)),
      ...marked(' ', trailing),
    ],
  }
}

export function hunksBetween(before: string, after: string): Hunk[] {
  if (!before || !after) return before === after ? [] : [replacement(before, after)]
  const options = { context: CONTEXT, maxEditLength: MAX_LINE_EDITS }
  return (
    structuredPatch('', '', before, after, '', '', options)?.hunks ?? [replacement(before, after)]
  )
}

export function hunkHeader({ oldStart, oldLines, newStart, newLines }: Hunk): string {
  // An empty range is named by the line before it.
  const range = (start: number, lines: number): string => `${lines ? start : start - 1},${lines}`
  return `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`
}

const BASE85 =
  '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz!#$%&()*+-;<=>?@^_`{|}~'

/** A whole file as git's binary patches spell it. */
function binaryLiteral(bytes: Buffer): string {
  const packed = deflateSync(bytes)
  const lines = [`literal ${bytes.length}`]
  for (let start = 0; start < packed.length; start += 52) {
    const chunk = packed.subarray(start, start + 52)
    const padded = Buffer.concat([chunk], Math.ceil(chunk.length / 4) * 4)
    let line = BASE85.charAt(9 + chunk.length)
    for (let index = 0; index < padded.length; index += 4) {
      const word = padded.readUInt32BE(index)
      for (let power = 4; power >= 0; power--)
        line += BASE85.charAt(Math.floor(word / 85 ** power) % 85)
    }
    lines.push(line)
  }
  return `${lines.join('\n')}\n`
}

function blobId(bytes: Buffer | undefined): string {
  if (!bytes) return '0'.repeat(40)
  return createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex')
}

/** A hunk's lines with the line endings of the stored file, which git compares byte for byte. */
function withEndings({ oldStart, lines }: Hunk, stored: string[]): string[] {
  const usual = stored[0]?.endsWith('\r\n')
  let index = oldStart - 1
  return lines.map((line) => {
    if (line[0] === '\\') return line
    const hasReturn = line[0] === '+' ? usual : stored[index++]?.endsWith('\r\n')
    return hasReturn ? `${line}\r` : line
  })
}

/** A patch for `git apply`. A side is absent for a new or missing file; no hunks means binary. */
export function formatPatch(
  [from, to]: [string, string],
  before: Buffer | undefined,
  after: Buffer | undefined,
  hunks: Hunk[] | undefined,
): string {
  const quoted = (name: string): string => (/["\\\n\t]/.test(name) ? JSON.stringify(name) : name)
  const side = (prefix: 'a/' | 'b/'): string => quoted(prefix + (prefix === 'a/' ? from : to))
  const head = [`diff --git ${side('a/')} ${side('b/')}`]
  if (from !== to) head.push(`rename from ${quoted(from)}`, `rename to ${quoted(to)}`)
  if (!before || !after) head.push(`${before ? 'deleted' : 'new'} file mode 100644`)
  if (!hunks) {
    const index = `index ${blobId(before)}..${blobId(after)}`
    return [...head, index, 'GIT binary patch', binaryLiteral(after ?? Buffer.alloc(0)), ''].join(
      '\n',
    )
  }
  if (hunks.length)
    head.push(`--- ${before ? side('a/') : '/dev/null'}`, `+++ ${after ? side('b/') : '/dev/null'}`)
  const stored = linesOf(String(before ?? ''))
  const body = hunks.flatMap((hunk) => [hunkHeader(hunk), ...withEndings(hunk, stored)])
  return `${[...head, ...body].join('\n')}\n`
}

/** A piece of a line, and whether the other side lacks it. */
export type Segment = [text: string, changed: boolean]

/** A stretch of a hunk: lines in common, or lines that were replaced, with their changed words. */
export type Stretch = { same: string[] } | { removed: Segment[][]; added: Segment[][] }

function highlight(removed: string[], added: string[]): Stretch {
  const isSmall = removed.length && added.length && removed.length + added.length < 100
  const parts =
    isSmall &&
    diffWordsWithSpace(removed.join('\n'), added.join('\n'), { maxEditLength: MAX_WORD_EDITS })
  const side = (lines: string[], other: 'added' | 'removed'): Segment[][] => {
    if (!parts) return lines.map((line) => [[line, false]])
    const result: Segment[][] = [[]]
    for (const part of parts.filter((each) => !each[other])) {
      part.value.split('\n').forEach((text, index) => {
        if (index) result.push([])
        if (text) result.at(-1)?.push([text, part.added || part.removed])
      })
    }
    return result
  }
  return { removed: side(removed, 'added'), added: side(added, 'removed') }
}

export function* stretchesOf({ lines }: Hunk): Generator<Stretch> {
  let index = 0
  const take = (mark: string): string[] => {
    const taken: string[] = []
    for (let line = lines[index]; line?.[0] === mark || line?.[0] === '\\'; line = lines[++index]) {
      if (line[0] === mark) taken.push(line.slice(1))
    }
    return taken
  }
  while (index < lines.length) {
    yield lines[index]?.[0] === ' ' ? { same: take(' ') } : highlight(take('-'), take('+'))
  }
}
