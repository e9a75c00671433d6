import type { Place } from '../../model/tree.js'
import { malformed } from '../files/problem.js'

// XML's name characters, less the two that JavaScript counts as white space.
const NAME_START =
  'A-Za-z_:\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u167F\\u1681-\\u1FFF\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uDFFF\\uF900-\\uFEFE\\uFF00-\\uFFFD'

/** Sources for regular expressions. */
export const NAME = `[${NAME_START}][${NAME_START}0-9.\\xB7\\u0300-\\u036F-]*`
export const LITERAL = `(?:"[^"]*"|'[^']*')`
export const REFERENCE = `&(#[0-9]+|#x[0-9a-fA-F]+|${NAME});`

export const ILLEGAL_CHARACTER = /[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]/

/** Runs a sticky or global pattern from an index. */
export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index
  return pattern.exec(text)
}

/** The character for `#38` or `#x26`. */
export function characterFor(reference: string, place: Place): string {
  const code = Number(reference[1] === 'x' ? `0${reference.slice(1)}` : reference.slice(1))
  const valid = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)
  const character = valid ? String.fromCodePoint(code) : '\0'
  if (ILLEGAL_CHARACTER.test(character)) {
    throw malformed(`&${reference}; is not a character that XML allows; remove it`, place)
  }
  return character
}
