import type { VFileMessage } from 'vfile-message'
import type { Files } from './files.js'
import type { Gaps, Manual } from './manual.js'
import type { NotCarried, Translated } from './run.js'
import type { Element } from './tree.js'

/** The same conversion with some files added or replaced. */
export function withFiles(conversion: Conversion, files: Files): Conversion {
  return { ...conversion, files: new Map([...conversion.files, ...files]) }
}

export interface PrintedPage {
  /** Relative to `Conversion.sourceFolder`. */
  path: string
  markdown: string
  /** The files that its content comes from. */
  sources: string[]
  /** How many of its links stay in the book. */
  links: number
}

/** A manual, or one page of it, converted in memory. */
export interface Conversion {
  manual: Manual
  /** The command that a user types next, with @ for the folder. */
  nextCommand: string
  /** What the paths of pages start with among `files`. */
  sourceFolder: string
  pages: PrintedPage[]
  /** The path of the page that each division was put on. */
  pageOf: Map<Element, string>
  files: Files
  /** Present where the target has redirects: the files that change if these are added to its own. */
  withRedirects?: ((redirects: Map<string, string>) => Files) | undefined
  gaps: Gaps
  messages: VFileMessage[]
  notCarried: NotCarried[]
  /** Present if translations were carried over. A command has @ for the folder. */
  translated?:
    | { languages: Translated[]; commandFor(locale: string): string; install?: string | undefined }
    | undefined
  /** Present for a single page: the divisions in it that are other pages of its book. */
  otherPages?: Set<Element>
  /** Present for a single page: the media and other pages that it may refer to, by path in the book. */
  neighbours?: Map<string, Uint8Array | true>
}
