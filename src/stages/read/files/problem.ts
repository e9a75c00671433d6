import { type Reason, say, wordingOf } from '../../../base/messages/wording.js'
import type { Place, SourceFile } from '../../../base/model/tree.js'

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
    readonly reason: Reason,
    readonly where: Place | string,
  ) {
    super(wordingOf(reason).text)
  }

  asTemplateWarning(): Notice {
    const reason = say`this template cannot be read before it is filled (${this.message}); provide the real file, or pass --entity for each @NAME@`
    return { severity: 'warning', ruleId: 'template', reason, where: this.where }
  }
}

export function malformed(reason: Reason, place: Place): Unreadable {
  return new Unreadable('malformed-xml', reason, place)
}

/** A message that is shown only if the file that it is about ends up in the book. */
export interface Notice {
  severity: 'warning' | 'note'
  ruleId: string
  reason: Reason
  where: Place | string
}

/** Syntax that only SGML has, in a file that nothing shows to be SGML. */
export function sgml(sign: string, place: Place): Unreadable {
  return new Unreadable(
    'sgml',
    say`${sign}, which XML does not allow; correct it. ${SGML_HINT}`,
    place,
  )
}

export const SGML_HINT =
  'If the manual is SGML, set "syntax" to "sgml", or pass --book with its root file'
