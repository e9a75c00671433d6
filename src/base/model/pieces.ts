/** Content that the output keeps in one place: a variable, or what several pages include. */
export interface Piece {
  kind: 'variable' | 'listing' | 'paragraph' | 'blocks'
  /** The absolute path of the file that it comes from; for a variable, its value. */
  origin: string
  /** A name that is unique among the pieces of that file; for a variable, the variable's name. */
  name: string
}
