// Marks around text that is to be kept in one place. They are made of control characters, which XML
// cannot hold. They stand in the source's text, where a variable can be a part of any word, and in
// a printed page. In between, `reuse/marks-as-data.ts` keeps them out of the tree.
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: those are what a mark is made of

/** The first character says whether it opens or closes, and the digits are its number. */
export const MARK = /([\x0E\x0F])([\x10-\x1F]+)[\x0E\x0F]/g
const HAS_MARK = /[\x0E\x0F]/
const OPEN = '\x0E'
const CLOSE = '\x0F'
const ZERO = 0x10

function markOf(edge: string, id: number): string {
  const digits = [...id.toString(16)].map((digit) => ZERO + Number.parseInt(digit, 16))
  return edge + String.fromCharCode(...digits) + edge
}

export const opening = (id: number): string => markOf(OPEN, id)
export const closing = (id: number): string => markOf(CLOSE, id)
export const marked = (id: number, text: string): string => opening(id) + text + closing(id)

export function readMark([, edge, digits = '']: RegExpMatchArray): { opens: boolean; id: number } {
  const id = [...digits].reduce((sum, digit) => sum * 16 + digit.charCodeAt(0) - ZERO, 0)
  return { opens: edge === OPEN, id }
}

export function hasMarks(text: string): boolean {
  return HAS_MARK.test(text)
}

export function unmarked(text: string): string {
  return HAS_MARK.test(text) ? text.replace(MARK, '') : text
}
