// What this stage needs to know of a target.
import type { Piece } from '../../base/model/pieces.js'

/** A piece as it stands in a page, after `lead` on its line. */
export interface PlacedPiece {
  piece: Piece
  text: string
  lead: string
  /** `isBelowGap`: the line above is not paragraph text. `following`: the text after the piece. */
  isBelowGap: boolean
  following: string
}

/** How a target's pages pull in what is kept in one place. */
export interface Reuse {
  /** What the file of a listing holds, given the text that its marks stand around. */
  listingText(marked: string): string
  /** The name of a variable in the target's settings. Without this, each gets a file. */
  variableName?(name: string): string
  /** Whether a directive there would give the same page. */
  canInclude(placed: PlacedPiece): boolean
  /** Both paths start from the top of the book. */
  directive(
    placed: PlacedPiece,
    place: { from: string; path: string; section?: string | undefined },
  ): string
  /** Turns a name of letters, digits, `_` and `-` into a section name that the target accepts. */
  sectionName(name: string): string
  /** Wraps a text in the markers that name it, for a file that holds several texts. */
  section(name: string, text: string): string
  /** Escapes text in a page that looks like a directive. Undefined if that is impossible. */
  guardLiterals(markdown: string): string | undefined
}
