// Turns findings into messages, one for each edit.

import { posix } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { count, listOf, memo } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { createMessage, positionOf } from '../../base/messages/messages.js'
import { wordingOf } from '../../base/messages/wording.js'
import type { Place, SourceFile } from '../../base/model/tree.js'
import type { PageOutline } from '../../targets/reading/outline.js'
import type { Finding } from './checks/finding.js'

const LOST_TEXT = /^lost-(text|listing)$/
const PARTS = new Map([
  ['lost-id', 'id'],
  ['lost-reference', 'link'],
  ['lost-image', 'image'],
])

/** Folds lost ids, links and images into the finding about the lost text that held them. */
function foldIntoLostText(findings: Finding[]): Finding[] {
  const owners = new Map<number, Finding>()
  for (const finding of findings.filter(({ ruleId, isLoss }) => isLoss && LOST_TEXT.test(ruleId))) {
    const [first = 0, end = 0] = finding.passages ?? []
    for (let index = first; index < end; index++) owners.set(index, finding)
  }
  const parts = new Map<Finding, string[]>()
  const rest = findings.filter((finding) => {
    const [first = -1, end = -1] = finding.passages ?? []
    const owner = owners.get(first) ?? (first === end ? owners.get(first - 1) : undefined)
    const noun = PARTS.get(finding.ruleId)
    if (owner && noun) memo(parts, owner, (): string[] => []).push(noun)
    return !(owner && noun)
  })
  for (const [owner, nouns] of parts) {
    const amounts = [...new Set(nouns)].map((noun) =>
      count(nouns.filter((each) => each === noun).length, noun),
    )
    const wording = wordingOf(owner.reason)
    owner.reason = {
      ...wording,
      text: wording.text.replace(/;(?=[^;]*$)/, `, with ${listOf(amounts)};`),
    }
  }
  return rest
}

/** Drops a change that is next to another finding, since one edit also displaces its neighbours. */
function withoutEchoes(findings: Finding[]): Finding[] {
  const upset = new Set<number>()
  const isPlacing = ({ ruleId, isLoss }: Finding): boolean => !isLoss || LOST_TEXT.test(ruleId)
  return findings.filter((finding) => {
    const [first = 0, end = -1] = finding.passages ?? []
    if (!finding.passages || !isPlacing(finding)) return true
    let isEcho = false
    for (let index = first - 1; index <= end; index++) isEcho ||= upset.has(index)
    // An anchor's passages may be a whole table, of which nothing else has changed.
    if (finding.ruleId !== 'moved-id')
      for (let index = first; index < end; index++) upset.add(index)
    return finding.isLoss || (!isEcho && finding.reason !== '')
  })
}

/** `changesAreErrors` makes changes errors too, for Markdown that nobody has edited. */
export function toMessages(
  findings: Finding[],
  folder: string,
  changesAreErrors: boolean,
): VFileMessage[] {
  const files = new Map<PageOutline, SourceFile & { starts: number[] }>()
  function placeIn(page: PageOutline, line: number, text: string): Place {
    const file = memo(files, page, () => ({
      path: posix.join(folder, page.path),
      text: page.markdown,
      licences: [],
      starts: [0, ...[...page.markdown.matchAll(/\n/g)].map(({ index }) => index + 1)],
    }))
    const start = file.starts[line - 1] ?? 0
    const written = page.markdown.slice(
      start,
      Math.min(file.starts[line] ?? page.markdown.length, start + 2000),
    )
    return {
      file,
      offset: start + (written.indexOf(`(${text}`) + 1 || Math.max(written.indexOf(text), 0)),
    }
  }
  return withoutEchoes(foldIntoLostText(findings)).map(
    ({ ruleId, reason, isLoss, isOfSource, source, page, line, text }) => {
      const places: Record<string, string> = {
        '{at}': page ? `at ${displayPath(posix.join(folder, page.path))}:${line}` : 'in the book',
        '{source}': source
          ? `from ${displayPath(source.file.path)}:${positionOf(source).line}`
          : '',
      }
      // Replace only the last placeholder, since quoted text before it may contain `{at}` too.
      const wording = wordingOf(reason)
      const worded = wording.text.replace(
        /\{(at|source)\}(?!.*\{(at|source)\})/s,
        (key) => places[key] ?? key,
      )
      const where = page && text !== undefined ? placeIn(page, line, text) : source
      return createMessage(
        isLoss || (changesAreErrors && !isOfSource) ? 'error' : 'warning',
        ruleId,
        { ...wording, text: worded },
        where,
      )
    },
  )
}
