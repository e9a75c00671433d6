// The form in which the text of both sides is compared.

import { UNSPACED } from '../../base/docbook/labels.js'
import { isBlank, rawText } from '../../base/model/tree.js'

export type Range = [start: number, end: number]

/** What a character is a part of, as bits. */
export const [CODE, RAISED, STRUCK, LINK, IMAGE, LINE_START, LINE_END] = [1, 2, 4, 8, 16, 32, 64]

const CALLOUT_MARK = /[①-⑳㉑-㉟㊱-㊿]/g
const IS_UNSPACED = new RegExp(UNSPACED)
const SPACE_IN_UNSPACED = new RegExp(`(?<=${UNSPACED}) (?=${UNSPACED})`, 'g')
const UNEVEN = /[^ -~]| {2}/

/** Collapses white space and drops marks. Single spaces, by far the commonest, are not matched. */
function evened(value: string): string {
  if (!/[^ -~\t\n]/.test(value)) return value.replace(/[ \t\n]{2,}|[\t\n]/g, ' ')
  return rawText(value)
    .normalize()
    .replace(CALLOUT_MARK, '')
    .replace(/[\s\x85]{2,}|[^\S ]|\x85/g, ' ')
    .replace(SPACE_IN_UNSPACED, '')
}

/** Collects text as a browser shows it, less callout marks and spaces inside Chinese or Japanese. */
export class TextBuilder {
  length = 0
  private parts: string[] = []
  private last = ''
  private hasSpace = false

  /** Adds text, and returns where its first character stands; -1 if it has none. */
  add(value: string): number {
    if (isBlank(value)) {
      this.hasSpace ||= value !== ''
      return -1
    }
    const even = UNEVEN.test(value) ? evened(value) : value
    const words = even.trim()
    if (even[0] === ' ') this.hasSpace = true
    if (!words) return -1
    const isJoined =
      this.last >= '\u2E80' && IS_UNSPACED.test(this.last) && IS_UNSPACED.test(words.charAt(0))
    if (this.hasSpace && this.length && !isJoined) this.push(' ')
    this.push(words)
    this.last = words.charAt(words.length - 1)
    this.hasSpace = even.endsWith(' ')
    return this.length - words.length
  }

  space(): void {
    this.hasSpace = true
  }

  clear(): void {
    this.length = 0
    this.parts = []
    this.last = ''
    this.hasSpace = false
  }

  toString(): string {
    return this.parts.length === 1 ? (this.parts[0] as string) : this.parts.join('')
  }

  private push(part: string): void {
    this.parts.push(part)
    this.length += part.length
  }
}

export function normalised(value: string): string {
  const builder = new TextBuilder()
  builder.add(value)
  return String(builder)
}

const MARK_COMMENT = new RegExp(
  `(?:(?<![^ \\t\\n])(?:#|//|--|;|%|/\\*|\\(\\*|<!--) ?){1,2}(?:${CALLOUT_MARK.source} ?){1,50}(?:\\*/|\\*\\)|-->)?[ \\t]*$`,
  'gm',
)

/** Removes comments that hold only callout marks, such as `# ①`. */
export function withoutMarkComments(listing: string): string {
  return listing.search(CALLOUT_MARK) < 0 ? listing : listing.replace(MARK_COMMENT, '')
}

/** A listing less callout marks, trailing spaces, blank ends and common indentation. */
export function listingForm(text: string): string {
  const lines = rawText(text)
    .normalize()
    .replace(CALLOUT_MARK, '')
    .replace(/[\x85\u2028\u2029]/g, ' ')
    .split('\n')
    .map((line) => line.trimEnd())
  const filled = lines.filter(Boolean)
  const [first = ''] = filled
  let indent = 0
  while (
    /[ \t]/.test(first.charAt(indent)) &&
    filled.every((line) => line[indent] === first[indent])
  )
    indent++
  return lines
    .slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1)
    .map((line) => line.slice(indent))
    .join('\n')
}
