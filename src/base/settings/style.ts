// A style is one number for a whole taste in output, so that a new taste changes no old book.
import type { Settings } from './declaration.js'

export const NEWEST_STYLE = 2

/** What style 2 turns on. The settings file and the flags can still say otherwise. */
const OF_STYLE_2: Settings = {
  wrap: 80,
  polish: true,
  detectLanguages: true,
  callouts: 'comment',
  autolink: true,
  subheadings: true,
  unnumbered: true,
}

export function hasStyle2({ style = 1 }: Pick<Settings, 'style'>): boolean {
  return style >= 2
}

export function defaultsOfStyle(settings: Pick<Settings, 'style'>): Settings {
  return hasStyle2(settings) ? OF_STYLE_2 : {}
}

/** In style 2, a cell of a pipe table takes this many paragraphs, */
export const MOST_PARAGRAPHS = 3
/** unless they have more characters than this, which makes too long a line. */
export const LONGEST_CELL = 500
