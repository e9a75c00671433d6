// What this stage needs to know of a target.
import type { Piece } from '../model/marks.js'

/** A piece as it stands in a page, after `lead` on its line. */
export interface PlacedPiece {
  piece: Piece
  text: string
  lead: string
  /** Whether the line above its own is no line of a paragraph, and the start of what follows it. */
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
  /** What a name of letters, digits, `_` and `-` must become, to name a section. */
  sectionName(name: string): string
  /** One of several texts in a file. */
  section(name: string, text: string): string
  /** A page whose own text is safe from being taken for a directive, if it can be made so. */
  guardLiterals(markdown: string): string | undefined
}
