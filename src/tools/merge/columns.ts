// Indentation as Markdown counts it: in columns, with a tab stop at every fourth.
import type { ParsedPage } from './page.js'

const TAB = 4

/** A line, from which the prefixes of its lists and quotations are taken off one by one. */
export class LineCursor {
  private column = 0
  /** Whether a tab was taken off as indentation, or after a marker. */
  readonly tabs = { indent: false, marker: false }

  constructor(public rest: string) {}

  /** Takes off up to `width` columns of white space, and returns how many there were. */
  skip(width: number): number {
    let taken = 0
    for (; taken < width && /^[ \t]/.test(this.rest); taken++) {
      if (this.rest[0] === '\t') {
        this.tabs.indent = true
        this.rest = this.expanded('\t') + this.rest.slice(1)
      }
      this.advance(1)
    }
    return taken
  }

  /** Takes off a marker, and returns it with spaces for its tabs. */
  marker(pattern: RegExp): string | undefined {
    const [lead = ''] = /^[ \t]*(?:[-+*:~>]|\d+[.)])?\t?/.exec(this.rest) ?? []
    const spaced = this.expanded(lead) + this.rest.slice(lead.length)
    const [marker] = pattern.exec(spaced) ?? []
    if (marker === undefined) return undefined
    if (/\S\t$/.test(lead)) this.tabs.marker = true
    if (/^ *\t/.test(lead)) this.tabs.indent = true
    this.rest = spaced
    this.advance(marker.length)
    return marker
  }

  private advance(columns: number): void {
    this.rest = this.rest.slice(columns)
    this.column += columns
  }

  private expanded(text: string): string {
    let result = ''
    for (const character of text)
      result +=
        character === '\t' ? ' '.repeat(TAB - ((this.column + result.length) % TAB)) : character
    return result
  }
}

/** The prefix of a line, with tabs where the page has them. */
export function withTabs(prefix: string, tabs: ParsedPage['tabs'] | undefined): string {
  return prefix.replace(/.{4}/g, (cell) => {
    const isMarker = /^(?:[-+*:~]|\d+[.)]) +$/.test(cell)
    return (isMarker ? tabs?.marker : tabs?.indent && !cell.trim()) ? `${cell.trim()}\t` : cell
  })
}
