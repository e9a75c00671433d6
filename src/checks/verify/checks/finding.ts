// What the checks are given, and what they find.
import type { Reason } from '../../../base/messages/wording.js'
import type { Manual } from '../../../base/model/manual.js'
import type { Element, Place } from '../../../base/model/tree.js'
import type { PageOutline, SourceOutline } from '../../../targets/reading/outline.js'
import type { Navigation } from '../../../targets/reading/shape.js'
import type { Alignment } from '../align/index.js'

/** Markdown to check. */
export interface MarkdownBook {
  /** By path, in reading order. */
  pages: Map<string, string>
  navigation?: Navigation | undefined
  /** Where a conversion says that it put each division. Its text is then looked for there. */
  pageOf?: Map<Element, string>
  /** What to put before a page's path to name its file. */
  folder: string
  /** A file that is no page: its content, or `true` where only its existence is known. */
  read(path: string): Uint8Array | boolean
  /** A text file of the book, which may be beside the folder of pages. */
  readText?(path: string): string | undefined
}

/** Whether a page only lists the others. */
export function isContents({ navigation }: MarkdownBook, path: string): boolean {
  return navigation?.isContents === true && navigation.start === path
}

export interface Comparison {
  manual: Manual
  source: SourceOutline
  book: MarkdownBook
  /** With the page of contents. */
  pages: Map<string, PageOutline>
  alignment: Alignment
}

export interface Finding {
  ruleId: string
  /** What is wrong, with `{at}` for the place in the Markdown, and then what to do. */
  reason: Reason
  /** Whether something is gone. If not, it has changed its place or its form. */
  isLoss: boolean
  /** Whether no conversion could avoid it, so that it is never more than a warning. */
  isOfSource?: boolean
  source?: Place | undefined
  page: PageOutline | undefined
  line: number
  /** What to point at in that line, for a finding that is reported there. */
  text?: string
  /** The passages concerned. Findings about adjacent passages are reported as one edit. */
  passages?: [first: number, end: number]
}

export const RESTORE = 'restore it in the Markdown'

/** The first words of some text, in quotation marks. */
export function quoted(text: string): string {
  return `“${text.split(' ', 5).join(' ').slice(0, 120)}”`
}
