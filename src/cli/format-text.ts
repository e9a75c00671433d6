import type { VFileMessage } from 'vfile-message'
import { count, listOf } from '../base/common/collections.js'
import { placeOf, severityOf, wordingIn } from '../base/messages/messages.js'
import { allMessages, type Outcome, openPatch, shownDifferences } from '../run/outcome.js'
import type { Cause } from './fold.js'
import { firstOf, fold } from './fold.js'
import {
  noPaint,
  type Paint,
  painterFor,
  printable,
  shortened,
  THREE_LINES,
  usesColour,
} from './terminal.js'

const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const

/** Rules about whole files, each of which the user must be able to look at. */
const NAMES_ALL = ['extra-root', 'other-edition', 'not-docbook']

const SCREEN = 40
const LEAST_ROOM = 10

/** What the other messages of a cause are about: the first name in which each differs, as far as `room` allows. */
function othersOf(cause: Cause, room: number): string {
  const [first, others] = [firstOf(cause), cause.flat().slice(1)]
  if (!others.length) return ''
  const own = wordingIn(first).subjects
  const names = NAMES_ALL.includes(first.ruleId ?? '')
    ? others.map(({ file }) => file ?? '')
    : cause.flatMap(
        ([message]) =>
          (message && wordingIn(message).subjects.find((name, index) => name !== own[index])) ?? [],
      )
  const subjects = [...new Set(names)]
  const places = count(others.length, 'more place')
  for (let shown = Math.min(subjects.length, room); shown > 0; shown--) {
    const said = ` (and ${places}: ${listOf(subjects, shown)})`
    if (said.length <= room) return said
  }
  return ` (and ${places})`
}

function line(cause: Cause, paint: Paint, width = THREE_LINES): string {
  const message = firstOf(cause)
  const [severity, rule] = [severityOf(message), ` [${message.ruleId}]`]
  const place = printable(placeOf(message) || 'migrate')
  const room = width - `${place}: ${severity}: ${rule}`.length
  const reason = shortened(
    message.reason,
    room - othersOf(cause, 0).length,
    wordingIn(message).remedy,
  )
  return `${paint('bold', place)}: ${paint(COLOURS[severity], severity)}: ${printable(reason + othersOf(cause, room - reason.length))}${rule}`
}

/** A line for each cause, the worst first, in at most `room` lines. */
export function messageLines(
  messages: VFileMessage[],
  paint: Paint = noPaint,
  room = SCREEN,
): string[] {
  const causes = fold(messages, room - 1)
  const shown = causes.slice(0, room - 1)
  const left = causes.length - shown.length
  const more = left ? `${count(left, 'more cause')} did not fit. ` : ''
  const hint =
    more || shown.some(({ length }) => length > 1) ? [`${more}--verbose lists every place.`] : []
  return [...shown.map((cause) => line(cause, paint)), ...hint]
}

export async function printText(
  outcome: Outcome,
  summary: string[],
  isVerbose: boolean,
): Promise<void> {
  const { stdout, stderr } = process
  const print = (lines: string[]): unknown => lines.length && stderr.write(`${lines.join('\n')}\n`)
  if (outcome.markdown) stdout.write(outcome.markdown)
  const [messages, paint] = [allMessages(outcome), painterFor(stderr)]
  const room = Math.max(SCREEN - summary.length, LEAST_ROOM)
  print(
    isVerbose
      ? messages.map((message) => line([[message]], paint, Number.POSITIVE_INFINITY))
      : messageLines(messages, paint, room),
  )
  const differences = shownDifferences(outcome)
  if (differences.length && (stdout.isTTY || usesColour(stdout))) {
    stdout.write((await import('./colour-diff.js')).colourDiff(differences, painterFor(stdout)))
  } else if (differences.length) stdout.write(openPatch(outcome))
  print(summary)
}
