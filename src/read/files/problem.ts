import type { Place, SourceFile } from '../../model/tree.js'

/** Some text to parse, and the place of its first character. */
export interface Span extends Place {
  text: string
}

export function spanOf(file: SourceFile, start = 0, end = file.text.length): Span {
  return { file, offset: start, text: file.text.slice(start, end) }
}

export function placeIn(span: Span, index: number): Place {
  return { file: span.file, offset: span.offset + index }
}

/** One file cannot be read. The run goes on, so that it can report the others too. */
export class Unreadable extends Error {
  constructor(
    readonly ruleId: string,
    reason: string,
    readonly where: Place | string,
  ) {
    super(reason)
  }
}

export function malformed(reason: string, place: Place): Unreadable {
  return new Unreadable('malformed-xml', reason, place)
}

export const OSX_ADVICE = 'convert it to XML first with OpenSP: `osx -x lower -x empty FILE`'

export function sgml(sign: string, place: Place): Unreadable {
  return new Unreadable('sgml', `${sign}, so this is SGML, not XML; ${OSX_ADVICE}`, place)
}
