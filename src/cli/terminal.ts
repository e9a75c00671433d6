import type { Progress } from '../base/model/run.js'

const CODES = {
  bold: [1, 22],
  inverse: [7, 27],
  red: [31, 39],
  green: [32, 39],
  yellow: [33, 39],
  cyan: [36, 39],
}
const QUIET_MS = 400
const REDRAW_MS = 80

export type Paint = (style: keyof typeof CODES, text: string) => string

export const noPaint: Paint = (_, text) => text

export function usesColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  return FORCE_COLOR ? FORCE_COLOR !== '0' : stream.isTTY === true && TERM !== 'dumb'
}

export function painterFor(stream: NodeJS.WriteStream): Paint {
  if (!usesColour(stream)) return noPaint
  return (style, text) => `\x1B[${CODES[style][0]}m${text}\x1B[${CODES[style][1]}m`
}

/** Text from the input must not move the cursor or start a line. */
export function printable(text: string): string {
  return text.replace(/[\0-\x08\x0A-\x1F\x7F-\x9F]/g, ' ')
}

/** No message is longer, on a terminal of 80 columns. */
export const THREE_LINES = 240
const SHORTEST_NAME = 24

/**
 * Makes "problem, so consequence; remedy" fit. The consequence goes first, and then the middle of the
 * longest names and parentheses. The remedy stays whole.
 */
export function shortened(text: string, room: number, remedy = ''): string {
  if (text.length <= room) return text
  const start = text.slice(0, text.length - remedy.length)
  const problem = start.replace(/, (so|and a marker) [^;]*(?=; $)/, '')
  if (problem !== start) return shortened(problem + remedy, room, remedy)
  const names = start.match(/\([^()]*\)|\S+/g) ?? ['']
  const longest = names.reduce((left, right) => (right.length > left.length ? right : left))
  const length = Math.max(longest.length - (text.length - room), SHORTEST_NAME)
  if (length >= longest.length) return text
  const short = `${longest.slice(0, length >> 1)}…${longest.slice(1 - Math.ceil(length / 2))}`
  return shortened(start.replace(longest, () => short) + remedy, room, remedy)
}

/** A status line for a terminal, which a short run never shows. */
export function createProgress(stream: NodeJS.WriteStream): { show?: Progress; clear(): void } {
  if (!stream.isTTY || process.env.TERM === 'dumb') return { clear: () => {} }
  let next = Date.now() + QUIET_MS
  let isShown = false
  return {
    show(activity, done, total) {
      // A step with no count reports only once, so it is not held back.
      if (Date.now() < next && !(isShown && done === undefined)) return
      next = Date.now() + REDRAW_MS
      isShown = true
      const amount = done === undefined ? '' : total ? ` ${done}/${total}` : ` ${done}`
      stream.write(`\r\x1B[K${activity}${amount}…`)
    },
    clear() {
      if (isShown) stream.write('\r\x1B[K')
    },
  }
}
