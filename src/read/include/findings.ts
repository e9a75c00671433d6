import { groupBy } from '../../model/collections.js'
import type { Messages } from '../../model/messages.js'
import { displayPath } from '../../model/paths.js'
import { FRAGMENT } from '../../model/tree.js'
import { isRemote } from '../files/disk.js'
import type { Unreadable } from '../files/problem.js'
import type { Document, Gap } from '../syntax/document.js'

const NAMES_SHOWN = 8

function isAbsent(file: string): string {
  return isRemote(file)
    ? `${file} is not fetched, since the network is never used`
    : `${displayPath(file)} is missing`
}

/** Turns what went wrong in the documents that are used into messages, one for each cause. */
export class Findings {
  /** Whether some file could not be read. */
  failed = false
  private readonly used = new Set<Document>()
  private readonly gaps = new Map<string, Gap>()

  constructor(readonly messages: Messages) {}

  use(document: Document): void {
    if (this.used.has(document)) return
    this.used.add(document)
    for (const problem of document.problems) this.fail(problem)
    for (const gap of document.gaps) this.gap(gap)
    if (document.root?.name === FRAGMENT) {
      const reason = 'this file has no single root element, so it is read as a fragment'
      this.messages.warn('fragment', reason, document.root)
    }
  }

  fail(problem: Unreadable): void {
    this.failed = true
    this.messages.add('error', problem.ruleId, problem.message, problem.where)
  }

  gap(gap: Gap): void {
    if (!this.gaps.has(gap.file)) this.gaps.set(gap.file, gap)
  }

  /** Reports what is missing, once all of it is known. */
  finish(): void {
    for (const { file, standIn, place } of this.gaps.values()) {
      const reason = `${isAbsent(file)}, and a marker takes its place; provide the file, or pass --entity ${standIn}=VALUE`
      this.messages.warn('missing-file', reason, place)
    }
    const uses = [...this.used].flatMap(({ undefinedEntities, dtd }) =>
      [...undefinedEntities].map(([name, place]) => ({ name, place, missing: dtd.missing })),
    )
    const byCause = groupBy(uses, ({ name, missing }) =>
      missing.length
        ? [...new Set(missing.map((file) => isAbsent(file.name)))].join(' and ')
        : name,
    )
    for (const [cause, group] of byCause) {
      const [first] = group
      if (!first) continue
      const remedy = `pass --entity ${first.name}=VALUE`
      if (!first.missing.length) {
        const reason = `&${cause}; is not defined, and a marker takes its place; ${remedy}, or --book with the file that defines it`
        this.messages.warn('undefined-entity', reason, first.place)
        continue
      }
      const names = [...new Set(group.map(({ name }) => `&${name};`))]
      const shown = names.slice(0, NAMES_SHOWN).join(' ')
      const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : ''
      const reason = `${cause}, so markers take the place of ${shown}${more}; provide the file, or ${remedy} for each`
      this.messages.warn('missing-file', reason, first.missing[0]?.place)
    }
  }
}
