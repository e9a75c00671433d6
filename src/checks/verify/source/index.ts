// Reduces DocBook trees to their outline.
import { isDivision, openConditions, texOf, titleOf } from '../../../base/docbook/vocabulary.js'
import type { Manual } from '../../../base/model/manual.js'
import {
  child,
  descendants,
  type Element,
  isElement,
  isNamed,
  type Place,
  rawText,
  textOf,
} from '../../../base/model/tree.js'
import type { Passage, Reference, SourceOutline } from '../../../targets/reading/outline.js'
import {
  LINK,
  listingForm,
  TextBuilder,
  withoutMarkComments,
} from '../../../targets/reading/text.js'
import { Nesting } from './containers.js'
import type { SourceOptions, Surroundings } from './context.js'
import { hasWrittenMarks, literalText } from './listings.js'
import { recordAnchor, recordReference, recordUnseen } from './places.js'
import { isAlive, recordManPage } from './references.js'
import * as roles from './roles.js'

const NO_SPANS: Passage['spans'] = []

export function outlineOfSource(manual: Manual, options: SourceOptions): SourceOutline {
  const reader = new SourceReader(manual, options)
  for (const root of manual.roots) reader.readRoot(root)
  const { outline } = reader
  const ids = new Set(outline.anchors.map(({ id }) => id))
  outline.references = outline.references.filter((reference) =>
    isAlive(reference, ids, outline.manPages),
  )
  return outline
}

class SourceReader {
  readonly outline: SourceOutline = {
    passages: [],
    divisions: [],
    listings: new Map(),
    commentedListings: new Set(),
    generatedHeadings: new Map(),
    references: [],
    anchors: [],
    manPages: new Map(),
    shortTitles: new Set(),
  }
  private readonly text = new TextBuilder()
  private readonly spans: Passage['spans'] = []
  private place: Place | undefined
  private lastTag: Place | undefined
  private startsBlock = false
  private readonly footnotes: Reference[] = []
  private readonly nesting: Nesting
  private readonly handled: Set<string>

  constructor(
    private readonly manual: Manual,
    private readonly options: SourceOptions,
  ) {
    this.handled = new Set(options.handled)
    this.nesting = new Nesting(options)
  }

  readRoot(root: Element): void {
    const context: Surroundings = {
      division: root,
      block: root,
      role: 'text',
      containers: {},
      style: 0,
      isLoose: false,
      isOneLine: false,
      isCustomary: false,
      extent: [0, 0],
    }
    this.readBlock(root, context)
    // Footnotes come at the end of their page. One may hold another, which joins the list meanwhile.
    for (const mark of this.footnotes) {
      const first = this.count
      this.readBlock(mark.element, { ...context, division: mark.division })
      mark.target = this.outline.passages[first]?.text ?? ''
    }
    this.footnotes.length = 0
  }

  private get count(): number {
    return this.outline.passages.length
  }

  private readBlock(element: Element, outer: Surroundings): void {
    if (this.options.otherPages?.has(element)) return
    if (roles.isUnseen(element)) {
      recordUnseen(this.outline, element, outer)
      return
    }
    const context = this.enterBlock(element, outer)
    const first = this.count
    this.startsBlock = true
    this.readContent(element, context, roles.isRunningText(element))
    this.endPassage(context, true)
    if (context.extent !== outer.extent) context.extent[1] = this.count
    if (this.count > first && roles.hasGeneratedHeading(element))
      this.outline.generatedHeadings.set(first, element)
  }

  private enterBlock(element: Element, outer: Surroundings): Surroundings {
    const context = { ...outer, isLoose: outer.isLoose || roles.isLoose(element) }
    const isInListing = outer.role === 'listing'
    if (!isInListing) context.block = element
    if (!element.parent || isDivision(element)) {
      context.division = element
      this.outline.divisions.push(element)
    }
    if (roles.isAnchored(element) && !outer.isOneLine) context.extent = [this.count, this.count]
    if (!outer.isOneLine && !this.handled.has(element.name)) {
      if (roles.isHeading(element)) context.role = 'heading'
      else if (roles.isListing(element)) {
        context.role = 'listing'
        this.recordListing(element)
        // For lowdown, a listing's links are moved after it, so their order is not checked.
        if (this.options.manHeadings && descendants(element, 'link', 'xref', 'citerefentry').length)
          context.isLoose = true
      }
    }
    context.containers = this.nesting.inside(element, outer.containers, outer.isOneLine)
    return context
  }

  private recordListing(element: Element): void {
    const text = hasWrittenMarks(element) ? '' : (literalText(element) ?? '')
    const hasMarks = child(element.parent, 'areaspec') ?? descendants(element, 'co', 'coref')[0]
    const isCommented = hasMarks && this.options.callouts === 'comment'
    if (isCommented) this.outline.commentedListings.add(element)
    const form = listingForm(isCommented ? withoutMarkComments(text) : text)
    if (form) this.outline.listings.set(element, form)
  }

  private readContent(element: Element, outer: Surroundings, isRunning: boolean): void {
    this.lastTag = element
    const context = this.enter(element, outer)
    if (element.name === 'refentry') this.readReferenceTitle(element, context)
    const math = element.name.endsWith('equation') ? texOf(element) : undefined
    const isCommented = this.outline.commentedListings.has(context.block)
    const nodes = roles.inReadingOrder(element)
    for (const [index, node] of nodes.entries()) {
      if (!isElement(node)) {
        const isMarked = isCommented && isNamed(nodes[index + 1], 'co', 'coref')
        const text = isMarked ? withoutMarkComments(`${node}①`) : node
        if (context.role === 'listing' && hasWrittenMarks(context.block))
          this.addLines(text, context)
        else this.addText(text, context)
      } else if (node.name === 'indexterm' || node.name === '#comment')
        recordUnseen(this.outline, node, context)
      else if (isRunning && roles.runsOn(node) && !this.isLabelled(node, context))
        this.readInline(node, context)
      else {
        this.endPassage(context, false)
        if (node.name === 'footnote') this.citeFootnote(node, context)
        else if (math?.holders.some((holder) => holder === node || holder.parent === node))
          this.readTex(node, math.tex, context)
        else this.readBlock(node, context)
        this.lastTag = node
      }
    }
  }

  private isLabelled(element: Element, { role }: Surroundings): boolean {
    const { conditions, profile } = this.options
    return (
      conditions === 'label' && role !== 'listing' && openConditions(element, profile).length > 0
    )
  }

  /** What holds for the content of any element, block or inline. Records its id and its reference. */
  private enter(element: Element, outer: Surroundings): Surroundings {
    const isHandled = this.handled.has(element.name)
    const style = isHandled ? 0 : outer.style | roles.styleOf(element)
    const isOneLine = outer.isOneLine || isHandled || roles.isOneLine(element)
    const isLoose = outer.isLoose || isHandled
    const reference = recordReference(this.outline, this.manual, element, outer)
    const link = reference && reference.kind !== 'image' ? reference : outer.link
    if (element.attributes.id) recordAnchor(this.outline, element, outer)
    if (style === outer.style && isOneLine === outer.isOneLine && link === outer.link && !isHandled)
      return outer
    return { ...outer, style, isOneLine, link, isLoose }
  }

  /** The spaces at the edges of a link may go outside it, or go. */
  private readInline(element: Element, context: Surroundings): void {
    const isLink = (element.attributes.linkend ?? element.attributes['xlink:href']) !== undefined
    const text = isLink ? rawText(element) : ''
    if (/^\s/.test(text)) this.endPassage(context, false)
    this.readContent(element, context, true)
    if (/\s/.test(text.slice(-1))) this.endPassage(context, false)
  }

  private addText(value: string, { style, link }: Surroundings): void {
    const start = this.text.add(value)
    if (start < 0) return
    this.place ??= this.lastTag
    if (link && link.offset === undefined) Object.assign(link, { index: this.count, offset: start })
    if (style || link)
      this.spans.push({ start, end: this.text.length, style: style | (link ? LINK : 0) })
  }

  private addLines(text: string, context: Surroundings): void {
    for (const line of text.split('\n')) {
      this.addText(line, context)
      this.endPassage(context, false)
    }
  }

  private endPassage(
    { block, division, role, containers, isLoose, isOneLine, isCustomary }: Surroundings,
    endsBlock: boolean,
  ): void {
    if (this.place) {
      const { place, spans, startsBlock } = this
      this.outline.passages.push({
        index: this.count,
        text: String(this.text),
        place,
        block,
        division,
        role,
        containers,
        // An array that grew has room to spare.
        spans: spans.length ? spans.slice() : NO_SPANS,
        startsBlock,
        endsBlock,
        isLoose: isLoose || roles.isTablePart(block),
        isOneLine,
        isCustomary,
      })
      this.text.clear()
      spans.length = 0
    }
    this.place = undefined
    this.startsBlock = false
  }

  private readReferenceTitle(refentry: Element, context: Surroundings): void {
    const { otherPages, manHeadings } = this.options
    if (refentry.attributes.id || !otherPages) recordManPage(this.outline, refentry)
    const title = titleOf(refentry)
    // A man page has no heading with its title, but links to it still show that title.
    if (manHeadings) this.outline.shortTitles.add(textOf(title))
    const isPlain = title?.children.every((node) => !isElement(node) || roles.runsOn(node))
    if (
      !title ||
      !isPlain ||
      manHeadings ||
      title === child(refentry, 'title') ||
      this.handled.has('refentry')
    )
      return
    this.lastTag = title
    this.startsBlock = true
    this.addText(textOf(title), context)
    this.endPassage({ ...context, block: title, role: 'heading', isCustomary: true }, true)
  }

  /** The delimiters around TeX differ by target. Beside an image, it is only a fallback. */
  private readTex(holder: Element, tex: string, context: Surroundings): void {
    const equation = holder.parent ?? holder
    if (
      descendants(equation, 'imagedata', 'mml:math', 'svg:svg').length &&
      !isNamed(holder, 'textobject')
    ) {
      this.readBlock(holder, context)
      return
    }
    recordUnseen(this.outline, holder, context)
    if (texOf(equation)?.holders.at(-1) !== holder || tex.includes('%')) return
    this.lastTag = holder
    this.addText(tex, { ...context, style: 0 })
    this.endPassage({ ...context, block: holder }, false)
  }

  private citeFootnote(element: Element, { division, isLoose, role }: Surroundings): void {
    const mark: Reference = {
      kind: 'footnote',
      target: '',
      element,
      division,
      index: this.count,
      isLoose: isLoose || role !== 'text',
    }
    this.footnotes.push(mark)
    if (!this.handled.has('footnote')) this.outline.references.push(mark)
  }
}
