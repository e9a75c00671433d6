import type { VFileMessage } from 'vfile-message'
import { count, listOf } from '../common/collections.js'
import { placeOf, severityOf } from '../messages/messages.js'
import {
  allMessages,
  byCause,
  type Outcome,
  openDifferences,
  openPatch,
} from '../review/outcome.js'
import { noPaint, type Paint, painterFor, printable, usesColour } from './terminal.js'

const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const

/** Rules about whole files, each of which the user must be able to look at. */
const NAMES_ALL = ['extra-root', 'other-edition', 'not-docbook']

function line(message: VFileMessage, others: VFileMessage[], paint: Paint): string {
  const severity = severityOf(message)
  const namesAll = NAMES_ALL.includes(message.ruleId ?? '')
  const more = namesAll
    ? `so with ${listOf(others.map(({ file }) => file ?? ''))}`
    : count(others.length, 'more place')
  const reason = printable(others.length ? `${message.reason} (and ${more})` : message.reason)
  const place = paint('bold', printable(placeOf(message) || 'migrate'))
  return `${place}: ${paint(COLOURS[severity], severity)}: ${reason} [${message.ruleId}]`
}

/** Each error has a line of its own, since each needs mending. Other repeats are counted. */
export function messageLines(messages: VFileMessage[], paint: Paint = noPaint): string[] {
  const folded = byCause(messages.filter((message) => !message.fatal))
  return [
    ...folded.flatMap(([first, ...others]) => (first ? line(first, others, paint) : [])),
    ...messages.filter((message) => message.fatal).map((message) => line(message, [], paint)),
  ]
}

export async function printText(outcome: Outcome, summary: string[]): Promise<void> {
  const { stdout, stderr } = process
  const print = (lines: string[]): unknown => lines.length && stderr.write(`${lines.join('\n')}\n`)
  if (outcome.markdown) stdout.write(outcome.markdown)
  print(messageLines(allMessages(outcome), painterFor(stderr)))
  const differences = openDifferences(outcome)
  if (differences.length && usesColour(stdout)) {
    stdout.write((await import('./colour-diff.js')).colourDiff(differences, painterFor(stdout)))
  } else if (differences.length) stdout.write(openPatch(outcome))
  print(summary)
}
