// What a target tells the translations: how its toolchain cuts a page into messages.
import type { Files } from '../base/model/files.js'

/** A paragraph, a heading, a cell or the like. */
export interface Unit {
  /** The blocks that open and close between the unit before it and this one. */
  place: string
  source: string
  /** A word of the target's own for what it is. */
  kind: string
}

export interface Original extends Unit {
  /** Absent where the toolchain cannot translate it. */
  msgid: string | undefined
}

export interface OriginalBook {
  files: Files
  /** By path among `files`: the pages before anything was moved out to be included. */
  pages: Map<string, string>
  variables: Map<string, string>
}

/** How a target's toolchain reads PO files. */
export interface Gettext {
  /** What the toolchain calls a language, given its tag. */
  localeOf(language: string): string
  pathOf(locale: string): string
  originalsOf(path: string, book: OriginalBook): Original[]
  unitsOf(path: string, markdown: string): Unit[]
  /** The msgstr that makes the toolchain show `unit` in place of `original`. */
  spell(unit: Unit, original: Original, book: OriginalBook): string
  /** Whether the builder shows `a.de.png` for `a.png` by itself. */
  findsOwnImages?: boolean
  /** Whether a message may name a file as its source. */
  mayRefer?(path: string, msgstr: string, isFuzzy: boolean): boolean
}
