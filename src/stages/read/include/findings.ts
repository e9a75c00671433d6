// Turns what went wrong in the documents that are used into messages, one for each cause.

import { dirname } from 'node:path'
import { groupBy, listOf, memo, sum } from '../../../base/common/collections.js'
import type { Messages } from '../../../base/messages/messages.js'
import { type Reason, say, wordingOf } from '../../../base/messages/wording.js'
import { type Gaps, MARKER_START, missingMarker } from '../../../base/model/manual.js'
import { type Element, FRAGMENT, type Place, walk } from '../../../base/model/tree.js'
import { isRemote } from '../files/disk.js'
import type { Notice, Unreadable } from '../files/problem.js'
import { isTemplate } from '../files/templates.js'
import type { Document, Dtd, Gap } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import { nameOfMissing } from '../syntax/locator.js'
import type { Placeholder } from './placeholders.js'
import { entityNameOf, Placeholders } from './placeholders.js'

const NAMES_SHOWN = 8

/** A warning, and the `[missing: …]` markers or placeholders that its cause leaves in the text. */
interface Cause {
  reason: string
  place: Place | undefined
  marks: string[]
  /** The number of gaps that get their marker only later, in the conversion, as images do. */
  unmarked: number
}

function isAbsent({ id }: Gap): string {
  const name = nameOfMissing(id)
  return isRemote(id.systemId)
    ? `${name} is not fetched, since the network is never used`
    : `${name} is missing`
}

function marksFor({ id, standIn }: Gap): string[] {
  return [id.systemId, standIn ?? '', `&${standIn};`].map(missingMarker)
}

export class Findings {
  /** Whether some file could not be read. */
  failed = false
  private readonly used = new Set<Document | Dtd>()
  private readonly undefinedEntities: { name: string; place: Place; missing: Gap[] }[] = []
  private readonly gaps = new Map<string, Gap>()
  private readonly causes: Cause[] = []

  constructor(
    readonly messages: Messages,
    private readonly library: Library,
  ) {}

  use(document: Document): void {
    if (this.used.has(document)) return
    const { dtd } = document
    if (!this.used.has(dtd)) this.tell(dtd.notices)
    this.used.add(document).add(dtd)
    this.tell(document.notices)
    for (const problem of document.problems) this.fail(problem)
    for (const gap of document.gaps) this.gap(gap)
    for (const [name, place] of document.undefinedEntities)
      this.undefinedEntities.push({ name, place, missing: dtd.missing })
    if (document.root?.name === FRAGMENT) {
      const reason = 'this file has no single root element, so it is read as a fragment'
      this.messages.warn('fragment', reason, document.root)
    }
  }

  tell(notices: Notice[]): void {
    for (const { severity, ruleId, reason, where } of notices)
      this.messages.add(severity, ruleId, reason, where)
  }

  fail(problem: Unreadable): void {
    const { where, ruleId } = problem
    if (typeof where === 'object' && isTemplate(where.file.path) && ruleId !== 'outside-root') {
      const { ruleId: id, reason } = problem.asTemplateWarning()
      this.warnOfGap(id, reason, where)
      return
    }
    this.failed = true
    this.messages.add('error', ruleId, problem.reason, where)
  }

  gap(gap: Gap): void {
    const name = nameOfMissing(gap.id)
    if (!this.gaps.has(name)) this.gaps.set(name, gap)
  }

  /** Warns of missing content. `marks` are its markers; with none, the conversion adds one. */
  warnOfGap(ruleId: string, reason: Reason, place: Place | undefined, marks: string[] = []): void {
    this.messages.warn(ruleId, reason, place)
    this.causes.push({
      reason: wordingOf(reason).text,
      place,
      marks,
      unmarked: marks.length ? 0 : 1,
    })
  }

  /** Reports what is missing, once all of it is known, and counts the gaps in the final trees. */
  finish(roots: Element[], metadata: Element[]): Gaps {
    this.reportFiles()
    this.reportEntities()
    const placeholders = new Placeholders(this.library.unfilled, this.library.hasTemplates)
    const marks = this.marksIn(roots, metadata, placeholders)
    const unfilled = this.reportPlaceholders(placeholders.unfilled(), marks)
    const weighed = [...groupBy(this.causes, ({ reason }) => reason).values()].map((causes) => {
      const own = new Set(causes.flatMap((cause) => cause.marks))
      const amounts = [
        ...[...own].map((mark) => marks.get(mark)?.length ?? 0),
        ...causes.map((cause) => cause.unmarked),
      ]
      return { cause: causes[0], count: sum(amounts) }
    })
    weighed.push(...this.generatedFolders(marks))
    const [worst] = weighed.sort((left, right) => right.count - left.count)
    const count =
      sum([...marks.values()].map((places) => places.length)) +
      sum(this.causes.map((cause) => cause.unmarked))
    return {
      count,
      names: this.fillableNames(unfilled),
      worst: worst?.cause && worst.count ? { ...worst.cause, count: worst.count } : undefined,
    }
  }

  private fillableNames(placeholders: string[]): string[] {
    const names = [
      ...[...this.gaps.values()].flatMap(({ standIn }) => standIn ?? []),
      ...this.undefinedEntities.map(({ name }) => name),
      ...placeholders.map(entityNameOf),
    ]
    return [...new Set(names)]
  }

  /** Many files that are missing from one folder have one cause. */
  private generatedFolders(marks: Map<string, Element[]>): { cause: Cause; count: number }[] {
    const byFolder = groupBy(this.gaps, ([name]) => dirname(name))
    return [...byFolder].flatMap(([folder, missing]) => {
      const gaps = missing.map(([, gap]) => gap)
      const reason = `${gaps.length} files are missing from ${folder}, as if a build made them; run that first, or pass --root with the folder where it puts them`
      const cause = {
        reason,
        place: gaps[0]?.place,
        marks: [...new Set(gaps.flatMap(marksFor))],
        unmarked: 0,
      }
      return gaps.length > 2
        ? [{ cause, count: sum(cause.marks.map((mark) => marks.get(mark)?.length ?? 0)) }]
        : []
    })
  }

  private remedyFor({ id }: Gap): string {
    const advice = this.library.locator.adviceFor(id)
    return advice ? `provide the file (${advice})` : 'provide the file'
  }

  private reportFiles(): void {
    for (const gap of this.gaps.values()) {
      const { standIn, place } = gap
      const reason = say`${isAbsent(gap)}, and a marker takes its place; ${this.remedyFor(gap)}, or pass --entity ${standIn}=VALUE`
      this.warnOfGap('missing-file', reason, place, marksFor(gap))
    }
  }

  private reportEntities(): void {
    const byCause = groupBy(this.undefinedEntities, ({ name, missing }) => {
      const names = [...new Set(missing.map(({ id }) => nameOfMissing(id)))]
      return names.length > 1
        ? `${listOf(names, NAMES_SHOWN)} are missing`
        : missing[0]
          ? isAbsent(missing[0])
          : name
    })
    for (const [cause, group] of byCause) {
      const [first] = group
      if (!first) continue
      const names = [...new Set(group.map(({ name }) => `&${name};`))]
      const marks = names.map(missingMarker)
      const remedy = `pass --entity ${first.name}=VALUE`
      const [file] = first.missing
      if (!file) {
        const reason = say`&${cause}; is not defined, and a marker takes its place; ${remedy}, or --book with the file that defines it`
        this.warnOfGap('undefined-entity', reason, first.place, marks)
        continue
      }
      const shown = names.slice(0, NAMES_SHOWN).join(' ')
      const more = names.length > NAMES_SHOWN ? ` and ${names.length - NAMES_SHOWN} more` : ''
      const source = more ? " from the manual's build or by --root" : ''
      const reason = say`${cause}, so markers take the place of ${shown}${more}; ${this.remedyFor(file)}${source}, or ${remedy} for each`
      this.warnOfGap('missing-file', reason, file.place, marks)
    }
  }

  /** Reports unfilled placeholders. The certain ones are added to `marks`, and returned. */
  private reportPlaceholders(
    placeholders: Map<string, Placeholder>,
    marks: Map<string, Element[]>,
  ): string[] {
    return [...placeholders].flatMap(([mark, { places, isCertain }]) => {
      const name = entityNameOf(mark)
      const remedy = `pass --entity ${name[0] === '$' ? `'${name}=VALUE'` : `${name}=VALUE`}`
      if (!isCertain) {
        this.messages.add(
          'note',
          'template',
          say`if the build fills in ${mark}, ${remedy}`,
          places[0],
        )
        return []
      }
      marks.set(mark, places)
      this.warnOfGap('template', say`the build would fill in ${mark}; ${remedy}`, places[0], [mark])
      return mark
    })
  }

  /** Maps each visible marker to the elements that hold it. Feeds all text to `placeholders`. */
  private marksIn(
    roots: Element[],
    metadata: Element[],
    placeholders: Placeholders,
  ): Map<string, Element[]> {
    const found = new Map<string, Element[]>()
    const hasMarkers = this.causes.length > 0 || this.failed
    const scan = (text: string, element: Element): void => {
      placeholders.scan(text, element)
      if (!hasMarkers || !text.includes(MARKER_START)) return
      for (const [mark] of text.matchAll(/\[missing: [^\]]*\]/g))
        memo(found, mark, (): Element[] => []).push(element)
    }
    const isSearched = hasMarkers || placeholders.mayBeAmong(this.library.lookAlikes, metadata)
    for (const root of isSearched ? roots : []) {
      walk(root, (element) => {
        const { children, attributes } = element
        for (const node of children) {
          if (typeof node === 'string') scan(node, element)
        }
        if (attributes['xlink:href']) scan(attributes['xlink:href'], element)
        return element.name !== 'remark'
      })
    }
    return found
  }
}
