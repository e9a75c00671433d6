import type { VFileMessage } from 'vfile-message'
import { compareText, count, groupBy, listOf } from '../../base/common/collections.js'
import { placeOf, severityOf } from '../../base/messages/messages.js'
import type { Conversion } from '../../base/model/conversion.js'
import { escapeHtml } from '../../base/web/html.js'
import type { Change } from '../../checks/golden/moves.js'
import { type Hunk, hunkHeader, type Segment, stretchesOf } from '../../checks/golden/patch.js'
import {
  allMessages,
  byReason,
  countsOf,
  describeDifferences,
  describeMerge,
  mergeStatusOf,
  nameOfChange,
  type Outcome,
} from '../outcome.js'
import { firstStep, verdictOf } from '../verdict.js'
import { STYLE } from './style.js'

/** Tells a report from a file that someone else wrote. */
export const REPORT_SIGN = '<meta name="generator" content="docbook-migrate">'

// A browser stays quick with this much. What is left out is counted in the report.
const MAX_PLACES_PER_RULE = 1000
const MAX_ROWS_PER_FILE = 400
const MAX_ROWS = 20_000
const MAX_LINE_LENGTH = 2000
const OPEN_BELOW = 12

function details(summary: string, body: string, open: boolean): string {
  return `<details${open ? ' open' : ''}><summary>${summary}</summary>${body}</details>`
}

function leftOut(amount: number, noun: string, where: string): string {
  return amount > 0 ? `<p class="more">${count(amount, `more ${noun}`)}: see ${where}.</p>` : ''
}

function tiles(outcome: Outcome): string {
  const { pages, links, warnings, errors, gaps, losses, conflicts } = countsOf(outcome)
  const differences = outcome.golden?.changes.length ?? null
  const tile = (amount: number | null, tone: string, noun: string, plural?: string): string => {
    if (amount === null) return ''
    const text = count(amount, noun, plural).replace(/\S+/, '<b>$&</b>')
    return `<li class="${tone && !amount ? 'good' : tone}">${text}</li>`
  }
  const items = [
    outcome.conversion ? tile(pages, '', 'page') + tile(links, '', 'link') : '',
    tile(warnings, 'warning', 'warning'),
    tile(errors, 'error', 'error'),
    tile(gaps, 'warning', 'gap'),
    tile(losses, 'error', 'loss', 'losses'),
    tile(differences, 'error', 'difference'),
    tile(conflicts, 'error', 'conflict'),
  ]
  return `<ul class="tiles">${items.join('')}</ul>`
}

function messageSection(messages: VFileMessage[]): string {
  const rules = [...groupBy(messages, ({ ruleId }) => ruleId ?? 'other')]
  const groups = rules.map(([rule, all]) => {
    const causes = byReason(all.slice(0, MAX_PLACES_PER_RULE)).map((places) => {
      const rows = places
        .filter(placeOf)
        .map(
          (message) =>
            `<tr><td>${escapeHtml(placeOf(message))}</td><td><code>${escapeHtml(message.actual ?? '')}</code></td></tr>`,
        )
      return `<p>${escapeHtml(places[0]?.reason ?? '')}</p>${rows.length ? `<table class="places">${rows.join('')}</table>` : ''}`
    })
    const severity = all[0] ? severityOf(all[0]) : 'note'
    const summary = `<span class="${severity}">${severity}</span> <b>${escapeHtml(rule)}</b> ${count(all.length, 'place')}`
    const more = leftOut(all.length - MAX_PLACES_PER_RULE, 'place', '<code>--format json</code>')
    return details(summary, causes.join('') + more, messages.length < OPEN_BELOW)
  })
  return `<h2 id="messages">Messages</h2>${groups.join('\n') || '<p>None.</p>'}`
}

function notCarriedSection({ notCarried }: Conversion): string {
  const rows = notCarried.map(
    ({ what, count, file, line, column }) =>
      `<tr><td>${escapeHtml(what)}</td><td>${count}</td><td>${escapeHtml(file)}:${line}:${column}</td></tr>`,
  )
  const table = `<table class="map"><tr><th>What</th><th>How often</th><th>First place</th></tr>${rows.join('\n')}</table>`
  return `<h2 id="not-carried">Not carried over</h2>${rows.length ? table : '<p>Nothing.</p>'}`
}

function sourceSection({ pages, sourceFolder }: Conversion): string {
  const pairs = pages.flatMap(({ path, sources }) => sources.map((source) => ({ source, path })))
  const rows = [...groupBy(pairs, ({ source }) => source)]
    .sort(([left], [right]) => compareText(left, right))
    .map(([source, uses]) => {
      const list = uses.map(({ path }) => escapeHtml(sourceFolder + path)).join('<br>')
      const cell =
        uses.length < OPEN_BELOW ? list : details(count(uses.length, 'page'), list, false)
      return `<tr><td>${escapeHtml(source)}</td><td>${cell}</td></tr>`
    })
  const table = `<table class="map"><tr><th>Source file</th><th>Pages</th></tr>${rows.join('\n')}</table>`
  return `<h2 id="pages">Source files and their pages</h2>${details(count(rows.length, 'source file'), table, rows.length < 50)}`
}

function* hunkRows(hunk: Hunk): Generator<string> {
  const numbers = { del: hunk.oldStart, ins: hunk.newStart }
  const cell = (side: 'del' | 'ins', line: Segment[] | undefined, isChanged: boolean): string => {
    if (!line) return '<td></td><td></td>'
    const html = line.map(([text, changed]) => {
      const shown = escapeHtml(
        text.length > MAX_LINE_LENGTH ? `${text.slice(0, MAX_LINE_LENGTH)}…` : text,
      )
      return changed ? `<${side}>${shown}</${side}>` : shown
    })
    return `<td>${numbers[side]++}</td><td${isChanged ? ` class="${side}"` : ''}>${html.join('')}</td>`
  }
  yield `<tr><th colspan="4">${hunkHeader(hunk)}</th></tr>`
  for (const stretch of stretchesOf(hunk)) {
    const same = 'same' in stretch ? stretch.same.map((line): Segment[] => [[line, false]]) : []
    const { removed, added } = 'same' in stretch ? { removed: same, added: same } : stretch
    for (let index = 0; index < Math.max(removed.length, added.length); index++) {
      yield `<tr>${cell('del', removed[index], !same.length)}${cell('ins', added[index], !same.length)}</tr>`
    }
  }
}

function diffTables(
  differences: (Omit<Change, 'status'> & { status: string })[],
  before: string,
  after: string,
): string {
  const allowance = Math.min(MAX_ROWS_PER_FILE, Math.ceil(MAX_ROWS / differences.length))
  const files = differences.map((change) => {
    const { status, hunks } = change
    const rows = (hunks ?? []).flatMap((hunk) => [...hunkRows(hunk)])
    const head = `<colgroup><col><col><col><col></colgroup><tr><th colspan="2">${before}</th><th colspan="2">${after}</th></tr>`
    const body = hunks
      ? `<table class="diff">${head}${rows.slice(0, allowance).join('')}</table>${leftOut(rows.length - allowance, 'line', 'the patch')}`
      : '<p>A binary file.</p>'
    return details(
      `<span>${status}</span> <b>${escapeHtml(nameOfChange(change))}</b>`,
      hunks?.length === 0 ? '<p>Its content is the same.</p>' : body,
      differences.length < OPEN_BELOW,
    )
  })
  return files.join('\n')
}

function goldenSection(differences: Change[]): string {
  const lead = differences.length ? `Differences in ${describeDifferences(differences)}.` : 'None.'
  return `<h2 id="golden">Golden differences</h2><p>${lead}</p>${diffTables(differences, 'Golden', 'Now')}`
}

function changesSection({ merged, planned }: Outcome): string {
  if (merged) {
    const files = merged.files.map((file) => ({ ...file, status: mergeStatusOf(file) }))
    const lead = escapeHtml(describeMerge(merged, planned !== undefined))
    return `<h2 id="merge">The merge</h2><p>${lead}</p>${diffTables(files, 'The book before', 'After')}`
  }
  return planned
    ? `<h2 id="planned">What would be written</h2>${diffTables(planned.files, 'Now', 'After') || '<p>Nothing.</p>'}`
    : ''
}

/** One page for reviewers, with no script and nothing to fetch. */
export function renderReport(outcome: Outcome, inputs: string[]): string {
  const { conversion, golden } = outcome
  const title = `Migration of ${escapeHtml(listOf(inputs, 3) || 'nothing')}`
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
${REPORT_SIGN}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
${outcome.stopped ? '<p><span class="error">The run stopped</span> at the errors below, and wrote no page.</p>' : ''}
${tiles(outcome)}
${[
  ...verdictOf(outcome, true),
  ...[firstStep(outcome) ?? []].flat().map((step) => `First: ${step}.`),
]
  .map((line) => `<p>${escapeHtml(line)}</p>`)
  .join('\n')}
${messageSection(allMessages(outcome))}
${changesSection(outcome)}
${conversion ? notCarriedSection(conversion) : ''}
${golden ? goldenSection(golden.changes) : ''}
${conversion ? sourceSection(conversion) : ''}
</html>
`
}
