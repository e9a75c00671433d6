// Finds an RFC 5147 range, such as `line=2,5` or `char=0,80`, in a text.
import { memo } from '../../../base/common/collections.js'

const RANGE = /^(?:text\()?\s*(line|char)=(\d*)(,?)(\d*)\s*(?:;([^)]*))?(?:\).*)?$/s

/** A text from which many ranges may be taken. */
export class RangedText {
  private readonly starts = new Map<string, number[]>()

  constructor(readonly whole: string) {}

  /**
   * Positions lie between lines or characters: `line=0,2` is the first two lines, with their line
   * breaks. `fault` says what is wrong with the range.
   */
  select(pointer: string): { text: string; fault?: string } {
    const [, unit, from, comma, to, checks] = RANGE.exec(pointer) ?? []
    if (!unit)
      return {
        text: this.whole,
        fault: 'is neither line=FROM,TO nor char=FROM,TO, so the whole file is shown; correct it',
      }
    const starts = memo(this.starts, unit, () => this.startsOf(unit))
    const offsetOf = (position: string | undefined): number =>
      starts[Number(position)] ?? this.whole.length
    const end = comma && !to ? this.whole.length : offsetOf(comma ? to : from)
    const text = this.whole.slice(offsetOf(from), end)
    if (!text) return { text, fault: 'selects nothing; correct it' }
    return checks
      ? {
          text,
          fault: `has a check (${checks}), which is passed over; see that the file still has those ${unit === 'line' ? 'lines' : 'characters'}`,
        }
      : { text }
  }

  private startsOf(unit: string): number[] {
    const starts: number[] = []
    for (const { index } of this.whole.matchAll(unit === 'line' ? /[^\n]*\n|[^\n]+/g : /./gsu))
      starts.push(index)
    return starts
  }
}
