// The parts of files that `include` and `literalinclude` ask for.
import { memo } from '../../../base/common/collections.js'

export class IncludedFiles {
  /** By the text of a file, where each of its lines first ends. */
  private readonly lineEnds = new Map<string, Map<string, number>>()

  /** What stands after `start` and before `end`. */
  between(text: string, start = '', end?: string): string {
    const found =
      this.endsIn(text).get(start) ??
      (text.includes(start) ? text.indexOf(start) + start.length : text.length)
    return text.slice(
      found,
      end === undefined ? undefined : Math.max(text.indexOf(end, found), found),
    )
  }

  /** Indexes a file's lines once: a marker is usually a whole line, and there may be thousands. */
  private endsIn(text: string): Map<string, number> {
    return memo(this.lineEnds, text, () => {
      const ends = new Map<string, number>()
      for (const { 0: line, index } of text.matchAll(/(?<=^|\n)[^\n]*\n/g))
        memo(ends, line, () => index + line.length)
      return ends
    })
  }
}
