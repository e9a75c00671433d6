// Turns what went wrong in the documents that are used into messages, one for each cause.

import { groupBy, listOf, memo, sum } from '../../../base/common/collections.js'
import { isDivision } from '../../../base/docbook/vocabulary.js'
import type { Messages } from '../../../base/messages/messages.js'
import type { Wording } from '../../../base/messages/wording.js'
import { type Reason, say, wordingOf } from '../../../base/messages/wording.js'
import { filesOf, type Gaps, MARKER_START, missingMarker } from '../../../base/model/manual.js'
import { type Element, FRAGMENT, type Place, walk } from '../../../base/model/tree.js'
import { isRemote } from '../files/disk.js'
import type { Notice, Unreadable } from '../files/problem.js'
import { isTemplate } from '../files/templates.js'
import type { Document, Dtd, Gap } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import { nameOfMissing } from '../syntax/locator.js'
import { Advice } from './advice.js'
import type { Placeholder } from './placeholders.js'
import { entityNameOf, Placeholders } from './placeholders.js'

const MARKER = /\[missing: [^\]]*\]/g
const NAMES_SHOWN = 3
/** For more missing things than this, nobody would type the values. */
const FEW = 8

/** What `--entity` can give, with the markers that it would replace. */
interface Fillable {
  name: string
  marks: string[]
}

/** A warning, and the `[missing: …]` markers or placeholders that its cause leaves in the text. */
interface Cause {
  reason: Wording
  place: Place | undefined
  marks: string[]
  /** The number of gaps that get their marker only later, in the conversion, as images do. */
  unmarked: number
}

function isAbsent({ id }: Gap): Wording {
  const name = nameOfMissing(id)
  return isRemote(id.systemId)
    ? say`${name} is not fetched from the network`
    : say`${name} is missing`
}

/** Whether a marker stands where a few words would do, and not for a chapter, a notice or rows. */
function takesWords(holder: Element): boolean {
  return (
    !isDivision(holder) &&
    !/^(info|partintro|t(group|body|head)|.*table|.*list|#.*)$/.test(holder.name)
  )
}

function marksFor({ id, standIn }: Gap): string[] {
  return [id.systemId, standIn ?? '', `&${standIn};`].map(missingMarker)
}

export class Findings {
  /** Whether some file could not be read. */
  failed = false
  readonly fillable: Fillable[] = []
  private isOfPage = false
  private readonly used = new Set<Document | Dtd>()
  private readonly undefinedEntities: { name: string; place: Place; missing: Gap[] }[] = []
  private readonly gaps = new Map<string, Gap>()
  private readonly causes: Cause[] = []

  constructor(
    readonly messages: Messages,
    private readonly library: Library,
  ) {}

  /** A document that `isPasted` may be any run of siblings. */
  use(document: Document, isPasted = false): void {
    this.isOfPage ||= isPasted
    if (this.used.has(document)) return
    const { dtd } = document
    if (!this.used.has(dtd)) this.tell(dtd.notices)
    this.used.add(document).add(dtd)
    this.tell(document.notices)
    for (const problem of document.problems) this.fail(problem)
    for (const gap of document.gaps) this.gap(gap)
    for (const [name, place] of document.undefinedEntities)
      this.undefinedEntities.push({ name, place, missing: dtd.missing })
    if (document.root?.name === FRAGMENT && !isPasted) {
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
      reason: wordingOf(reason),
      place,
      marks,
      unmarked: marks.length ? 0 : 1,
    })
  }

  /** Reports what is missing, once all of it is known, and counts the gaps in the final trees. */
  finish(roots: Element[], metadata: Element[]): Gaps {
    const { unfilled, hasTemplates } = this.library.filler
    const placeholders = new Placeholders(unfilled, hasTemplates, this.library.build.placeholders)
    const marks = this.marksIn(roots, metadata, placeholders)
    const advice = new Advice(
      this.library,
      this.gaps.size || this.undefinedEntities.length ? filesOf(roots) : new Set(),
    )
    const fillable = [
      ...this.fillable,
      ...this.reportFiles(advice, marks),
      ...this.reportEntities(advice),
      ...this.reportPlaceholders(placeholders.unfilled(), marks),
    ]
    const weigh = (own: string[]): number =>
      sum([...new Set(own)].map((mark) => marks.get(mark)?.length ?? 0))
    // What one remedy mends is one cause.
    const weighed = [
      ...groupBy(this.causes, ({ reason }) => reason.remedy ?? reason.text).values(),
    ].map((causes) => ({
      reason: causes[0]?.reason.text ?? '',
      remedy: causes[0]?.reason.remedy,
      place: causes[0]?.place,
      count:
        weigh(causes.flatMap((cause) => cause.marks)) + sum(causes.map((cause) => cause.unmarked)),
    }))
    const [worst] = weighed.sort((left, right) => right.count - left.count)
    const missing = [
      ...this.gaps.values(),
      ...new Set(this.undefinedEntities.flatMap((each) => each.missing)),
    ]
    return {
      count: weigh([...marks.keys()]) + sum(this.causes.map((cause) => cause.unmarked)),
      names: [
        ...new Set(
          fillable
            .sort((left, right) => weigh(right.marks) - weigh(left.marks))
            .map(({ name }) => name),
        ),
      ],
      folders: advice.foldersWith(missing.map(({ id }) => id)),
      lacksDeclarations: this.undefinedEntities.some((each) => each.missing.length > 0),
      worst: worst?.count ? worst : undefined,
    }
  }

  private reportFiles(advice: Advice, marks: Map<string, Element[]>): Fillable[] {
    return [...this.gaps.values()].flatMap((gap) => {
      const { id, standIn, place } = gap
      const own = marksFor(gap)
      const holders = own.flatMap((mark) => marks.get(mark) ?? [])
      const isValue = standIn !== undefined && holders.every(takesWords)
      const isOnlyValue =
        isValue && !advice.foldersWith([id]).length && /version|release|date/i.test(standIn)
      const remedy = isOnlyValue
        ? say`pass --entity ${standIn}=VALUE`
        : isValue && this.gaps.size <= FEW
          ? say`${advice.remedyFor(id)}, or pass --entity ${standIn}=VALUE`
          : advice.remedyFor(id)
      this.warnOfGap(
        'missing-file',
        say`${isAbsent(gap)}, and a marker takes its place; ${remedy}`,
        place,
        own,
      )
      return isValue ? { name: standIn, marks: own } : []
    })
  }

  private reportEntities(advice: Advice): Fillable[] {
    // A file with no DTD of its own is most likely a part that the missing file would have brought in.
    const anyMissing = this.undefinedEntities.find(({ missing }) => missing.length)?.missing[0]
    const byCause = groupBy(this.undefinedEntities, ({ name, missing: [file = anyMissing] }) =>
      file ? nameOfMissing(file.id) : name,
    )
    for (const group of byCause.values()) {
      const [first] = group
      if (!first) continue
      const names = [...new Set(group.map(({ name }) => `&${name};`))]
      const marks = names.map(missingMarker)
      const byValue = say`pass --entity ${first.name}=VALUE`
      const [file = anyMissing] = first.missing
      if (!file) {
        const remedy = this.isOfPage
          ? say`${byValue}, or --book with the file that defines it`
          : say`correct it, or ${byValue}`
        const reason = say`&${first.name}; is not defined, and a marker takes its place; ${remedy}`
        this.warnOfGap('undefined-entity', reason, first.place, marks)
        continue
      }
      const remedy =
        names.length > FEW
          ? advice.remedyFor(file.id)
          : say`${advice.remedyFor(file.id)}, or ${byValue}`
      const reason = say`${isAbsent(file)}, so markers take the place of ${listOf(names, NAMES_SHOWN)}; ${remedy}`
      this.warnOfGap('missing-file', reason, file.place, marks)
    }
    return this.undefinedEntities.map(({ name }) => ({ name, marks: [missingMarker(`&${name};`)] }))
  }

  /** Reports unfilled placeholders. The certain ones are added to `marks`, and returned. */
  private reportPlaceholders(
    placeholders: Map<string, Placeholder>,
    marks: Map<string, Element[]>,
  ): Fillable[] {
    return [...placeholders].flatMap(([mark, { places, isCertain }]) => {
      const name = entityNameOf(mark)
      const remedy = `pass --entity ${/^\W/.test(name) ? `'${name}=VALUE'` : `${name}=VALUE`}`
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
      return { name, marks: [mark] }
    })
  }

  /** Maps each visible marker to the elements that hold it. Feeds all text to `placeholders`. */
  private marksIn(
    roots: Element[],
    metadata: Element[],
    placeholders: Placeholders,
  ): Map<string, Element[]> {
    const found = new Map<string, Element[]>()
    const hasMarkers =
      this.causes.length + this.gaps.size + this.undefinedEntities.length > 0 || this.failed
    const scan = (text: string, element: Element): void => {
      placeholders.scan(hasMarkers ? text.replace(MARKER, '') : text, element)
      if (!hasMarkers || !text.includes(MARKER_START)) return
      for (const [mark] of text.matchAll(MARKER))
        memo(found, mark, (): Element[] => []).push(element)
    }
    const isSearched =
      hasMarkers || placeholders.mayBeAmong(this.library.filler.lookAlikes, metadata)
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
