import { createHash } from 'node:crypto'
import { appendFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { relativePath } from '../base/common/paths.js'
import { createMessage, severityOf } from '../base/messages/messages.js'
import { escapeHtml } from '../base/web/html.js'
import { createCauseFinder } from '../checks/golden/causes.js'
import {
  allMessages,
  countsOf,
  mergedFiles,
  mergeStatusOf,
  nameOfChange,
  type Outcome,
  openDifferences,
  shownDifferences,
} from '../run/outcome.js'
import { messageLines } from './format-text.js'

/** GitHub drops a job summary of more than 1 MiB, and escaping can grow text fivefold. */
const MAX_SECTION_LENGTH = 80_000

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' }

function annotation(message: VFileMessage): string {
  const { file, line, column, ruleId, reason } = message
  const path = file && relativePath(process.env.GITHUB_WORKSPACE ?? '.', resolve(file))
  const properties = Object.entries({ file: path, line, col: column, title: ruleId })
    .filter(([, value]) => value)
    .map(([key, value]) => `${key}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
  return `::${COMMANDS[severityOf(message)]} ${properties.join(',')}::${reason.replace(/[%\r\n]/g, encodeURIComponent)}\n`
}

/** Text for the log, in which no line can pass for a workflow command. */
function inert(text: string): string {
  if (!text) return ''
  const token = createHash('sha256').update(text).digest('hex')
  return `::stop-commands::${token}\n${text}::${token}::\n`
}

function section(title: string, text: string): string[] {
  if (!text) return []
  const shown =
    text.length > MAX_SECTION_LENGTH
      ? `${text.slice(0, MAX_SECTION_LENGTH)}\n… the rest is in the log`
      : text
  return [`### ${title}`, `<pre>${escapeHtml(shown)}</pre>`]
}

function jobSummary(outcome: Outcome, summary: string[], patch: string): string {
  const counts = Object.entries({
    ...countsOf(outcome),
    differences: outcome.golden?.changes.length ?? null,
  }).filter(([, value]) => value !== null)
  const rows = [
    counts.map(([name]) => name),
    counts.map(() => '--:'),
    counts.map(([, value]) => value),
  ]
  return `${[
    '## docbook-migrate',
    rows.map((row) => `| ${row.join(' | ')} |`).join('\n'),
    ...section('Result', summary.join('\n')),
    ...section('Messages', messageLines(allMessages(outcome)).join('\n')),
    ...section(outcome.planned ? 'Changes' : 'Golden differences', patch),
    ...section(
      'Merged',
      outcome.planned ? '' : (outcome.merged?.files.map(({ patch }) => patch).join('') ?? ''),
    ),
  ].join('\n\n')}\n\n`
}

function goldenErrors(outcome: Outcome): VFileMessage[] {
  const { golden, conversion } = outcome
  if (!golden || !conversion) return []
  if (!golden.exists && !golden.updated)
    return [
      createMessage(
        'error',
        'golden',
        `there are no golden files at ${golden.path} yet; make them with --update`,
      ),
    ]
  const causesOf = createCauseFinder(conversion)
  return openDifferences(outcome).flatMap((change) => {
    const reason = `${nameOfChange(change)} differs from its golden file (${change.status}); review the diff, then run with --update`
    const causes = causesOf(change)
    const errors = (causes.length ? causes : [join(golden.path, change.path)]).map((where) =>
      createMessage('error', 'golden', reason, where),
    )
    return [...new Map(errors.map((error) => [`${error.file}:${error.line}`, error])).values()]
  })
}

export function printGitHub(outcome: Outcome, summary: string[]): void {
  const { merged, planned } = outcome
  const notices = (merged ? mergedFiles(merged) : []).map((file) => {
    const reason = `the source's changes ${planned ? 'would be' : 'were'} merged here (${mergeStatusOf(file)})`
    return createMessage('note', 'merged', reason, join(merged?.folder ?? '', file.path))
  })
  const patch = shownDifferences(outcome)
    .map((change) => change.patch)
    .join('')
  const annotations = [...allMessages(outcome), ...goldenErrors(outcome), ...notices]
    .map(annotation)
    .join('')
  process.stdout.write(annotations + inert(patch + (outcome.markdown ?? '')))
  if (summary.length) process.stderr.write(`${summary.join('\n')}\n`)
  const { GITHUB_STEP_SUMMARY } = process.env
  if (GITHUB_STEP_SUMMARY) appendFileSync(GITHUB_STEP_SUMMARY, jobSummary(outcome, summary, patch))
}
