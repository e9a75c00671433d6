import type { Build } from './build.js'
import type { Ledger } from './ledger.js'
import type { Piece } from './pieces.js'
import type { Element, Place } from './tree.js'
import { walk } from './tree.js'

/** The places where a reader meets a marker or a placeholder instead of content. */
export interface Gaps {
  count: number
  /** The names of the missing entities, files and placeholders that `entities` could fill, the commonest first. */
  names: string[]
  /** The folders of the checkout that have unused files of the missing names, the likeliest first. */
  folders: string[]
  /** Whether a file of entities is missing, which may have named further files. */
  lacksDeclarations: boolean
  /** The warning that accounts for the most. */
  worst:
    | { reason: string; remedy: string | undefined; place: Place | undefined; count: number }
    | undefined
}

/** What the profile leaves out for one condition. Included files are counted, and not read. */
export interface LeftOut {
  condition: string
  passages: number
  includes: number
}

/** What reading gives: DocBook 5 trees with nothing left to resolve. */
export interface Manual {
  /** The folder that the paths of pages are relative to. */
  folder: string
  /** The documents that nothing includes, books first. */
  roots: Element[]
  /** Whether the first root is the book, which the others follow. Otherwise they stand side by side. */
  hasLead: boolean
  build: Build
  /** The root files of other editions of the manual, which are left out. */
  otherEditions: string[]
  /** Images and other media, by absolute path. */
  assets: Map<string, Uint8Array>
  /** The assets whose copies need `.txt` added to their names. */
  plainTexts: Set<string>
  /** For an image that has one, its twin for print. Both are keys of `assets`. */
  printImages: Map<string, string>
  /** The characters in the trees, with `NODE_COST` for each element. */
  size: number
  /** Links to the old HTML pages of the manual itself, and the elements that those showed. */
  oldLinks: Map<Element, Element>
  /** How many relative links lead to no page or file of the book. */
  looseAddresses: number
  gaps: Gaps
  leftOut: LeftOut[]
  ledger: Ledger
  /** The processing instructions that reading has no use for. */
  instructions: Element[]
  /** The `xi:include` elements that were resolved, kept to report their unused attributes. */
  replaced: Element[]
  /** The variables, indexed by the number in the marks around their text (see `marks.ts`). */
  variables: Piece[]
  /** The values, by name, of the entities in use whose whole value the build replaces. */
  openEntities: Map<string, string>
  /** The path of each file that is included as text, by that text. */
  includedTexts: Map<string, string>
}

export const MARKER_START = '[missing: '

/** What a page shows in place of something that could not be read. */
export function missingMarker(what: string): string {
  return `${MARKER_START}${what}]`
}

/** The paths of the files that some trees are made of. */
export function filesOf(roots: Element[]): Set<string> {
  const paths = new Set<string>()
  for (const root of roots) walk(root, ({ file }) => paths.add(file.path))
  return paths
}
