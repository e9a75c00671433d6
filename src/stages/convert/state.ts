// What a handler is given: the page being converted, and the verbs to convert its parts.

import type { FootnoteDefinition, PhrasingContent, RootContent } from 'mdast'
import { extend } from '../../base/common/collections.js'
import { type Label, label, UNSPACED } from '../../base/docbook/labels.js'
import { type Budget, NODE_COST } from '../../base/messages/budget.js'
import type { Messages } from '../../base/messages/messages.js'
import type { Reason } from '../../base/messages/wording.js'
import type { Handler, HandlerResult } from '../../base/model/handler.js'
import type { Ledger } from '../../base/model/ledger.js'
import { type Element, isBlank, type Node } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import {
  type Layout,
  type Location,
  locate,
  lookUpFrom,
  type Page,
  type Scope,
} from '../layout/layout.js'
import { Anchors } from './anchors.js'
import { withoutFalseMath } from './false-math.js'
import { text } from './mdast/builders.js'
import { flatten, hasContent, toBlocks, withAnchors } from './mdast/reshape.js'
import { tidy } from './mdast/spacing.js'
import type { Lowering, Neutral } from './neutral.js'
import type { Pieces } from './pieces.js'
import { placeAt } from './positions.js'
import type { UserHandlers } from './user-handlers.js'

export type BuiltInHandler = (state: State, element: Element) => HandlerResult

/** A row of the handler table. The reference of elements is made from these. */
export interface Rule {
  elements: string
  becomes: string
  handler: BuiltInHandler
}

export function rule(
  names: string | Iterable<string>,
  becomes: string,
  handler: BuiltInHandler,
): Rule {
  const elements = typeof names === 'string' ? names : [...names].join(' ')
  return { elements, becomes, handler }
}

/** The settings that converting reads. */
export type ConvertSettings = Pick<
  Settings,
  | 'autolink'
  | 'callouts'
  | 'captions'
  | 'conditions'
  | 'detectLanguages'
  | 'highlights'
  | 'keepComments'
  | 'labels'
  | 'languages'
  | 'manHeadings'
  | 'manOmit'
  | 'manProfile'
  | 'manUrl'
  | 'placeholders'
  | 'polish'
  | 'profile'
  | 'style'
  | 'title'
  | 'translations'
  | 'unnumbered'
  | 'wrap'
>

/** What stays the same for every page of a book. */
export interface BookContext {
  layout: Layout
  settings: ConvertSettings
  lowering: Lowering
  messages: Messages
  ledger: Ledger
  budget: Budget
  /** The features that the pages converted so far need the book's settings to switch on. */
  uses: Set<'math'>
  /** Present where includes are kept. */
  pieces?: Pieces | undefined
  /** Whether nodes get positions. That takes time, and only plugins read them. */
  tracksPositions: boolean
  /** The ids that links refer to. */
  referenced(): Set<string>
  custom: Record<string, Handler>
  userHandlers: UserHandlers<State>
  /** Converts an element, through the handler table. */
  handle(state: State, element: Element): RootContent[]
}

/** How white space in text is treated: collapsed, or kept in a listing or in laid-out prose. */
export type Spacing = 'prose' | 'listing' | 'lines'

const UNEVEN = /[\t\n]| {2}/
const STILL_UNEVEN = /\t| [ \n]/
const LINE_BREAK = /\n[ \t\n]*/g
const SPACED_LINE_BREAK = /(?<![ \t])[ \t]*\n[ \t\n]*/g
const BREAK_IN_UNSPACED = new RegExp(`(?<=${UNSPACED})[ \\t]*\\n[ \\t\\n]*(?=${UNSPACED})`, 'g')
const SPACES = / [ \t]+|\t[ \t]*/g

/** The conversion of one page. */
export class State {
  readonly layout: Layout
  readonly settings: ConvertSettings
  readonly ledger: Ledger
  readonly anchors: Anchors
  readonly footnotes = new Map<Element, FootnoteDefinition>()
  /** The level of the last heading above the content being converted. */
  depth = 0
  spacing: Spacing = 'prose'
  private readonly hasMathJax: boolean

  /** `quoting` counts how deep in link text this is. Quoted text has no anchors or warnings. */
  constructor(
    readonly context: BookContext,
    readonly page: Page,
    readonly quoting = 0,
  ) {
    this.layout = context.layout
    this.settings = context.settings
    this.ledger = context.ledger
    this.hasMathJax = context.lowering.findsMathInProse === true && this.layout.hasTex === true
    this.anchors = new Anchors(quoting ? undefined : page)
  }

  one(element: Element): RootContent[] {
    if (element !== this.page.element && this.layout.pageOf.has(element)) return []
    this.context.budget.spend(NODE_COST, element)
    const own = this.context.handle(this, element)
    if (!this.quoting)
      this.ledger.setFate(element, element.children.length || hasContent(own) ? 'read' : 'empty')
    const content = this.placed(this.anchored(element, own), element)
    this.context.pieces?.markBlocks(element, content)
    return content
  }

  all(content: Element | Node[]): RootContent[] {
    const results: RootContent[] = []
    const nodes = Array.isArray(content) ? content : content.children
    const place = Array.isArray(content) ? this.page.element : content
    if (place === content && !this.quoting && nodes.length) this.ledger.setFate(place, 'read')
    let length = 0
    for (const node of nodes) {
      if (typeof node === 'string') {
        length += node.length
        const value = this.spacing === 'prose' ? this.collapse(node) : node
        const guarded =
          this.hasMathJax && this.spacing !== 'listing' && withoutFalseMath(value, place)
        if (guarded) extend(results, guarded)
        else results.push(text(value))
      } else extend(results, this.one(node))
    }
    this.context.budget.spend(length, place)
    return results
  }

  blocks(content: Element | Node[]): RootContent[] {
    return this.placed(toBlocks(this.spaced('prose', () => this.all(content))), content)
  }

  inline(content: Element | Node[]): PhrasingContent[] {
    return this.placed(tidy(flatten(this.spaced('prose', () => this.all(content)))), content)
  }

  /** Leads content with anchors for the ids on and inside an element that have none yet. */
  anchored(element: Element, content: RootContent[]): RootContent[] {
    return this.anchors.holds(element) ? withAnchors(this.anchors.sweep(element), content) : content
  }

  /**
   * The mdast for a neutral node. It is made at once, so that anchors, labels and the handlers of
   * users meet the node in its final form.
   */
  lower(node: Neutral): RootContent[] {
    return (this.context.lowering[node.type] as (node: Neutral) => RootContent[])(node)
  }

  spaced<Result>(spacing: Spacing, convert: () => Result): Result {
    const outer = this.spacing
    this.spacing = spacing
    const result = convert()
    this.spacing = outer
    return result
  }

  /** Charges the budget for work that a source can cause many times, such as quoting a title. */
  spend(amount: number, element: Element): void {
    this.context.budget.spend(amount, element)
  }

  locate(id: string): Location | undefined {
    return locate(this.layout, this.page, id)
  }

  lookUp(table: keyof Scope, key: string): Location | undefined {
    return lookUpFrom(this.layout, this.page, table, key)
  }

  label(element: Element, name: Label): string {
    return label(this.settings, element, name)
  }

  warn(ruleId: string, reason: Reason, element: Element): void {
    if (!this.quoting) this.context.messages.warn(ruleId, reason, element)
  }

  /** Gives nodes their source's position. Text beside others is left to `completePositions`. */
  placed<Made extends RootContent>(nodes: Made[], source: Element | Node[]): Made[] {
    if (!this.context.tracksPositions || this.quoting || Array.isArray(source)) return nodes
    placeAt(
      nodes.filter(({ type }) => type !== 'text' || nodes.length === 1),
      source,
    )
    return nodes
  }

  private collapse(value: string): string {
    const lineBreak = this.settings.wrap === 'none' ? ' ' : '\n'
    if (isBlank(value)) return value.includes('\n') ? lineBreak : value && ' '
    if (!UNEVEN.test(value)) return value
    const joined = lineBreak === ' ' ? value.replace(BREAK_IN_UNSPACED, '') : value
    const lines = joined.replace(LINE_BREAK, lineBreak)
    if (!STILL_UNEVEN.test(lines)) return lines
    return joined.replace(SPACED_LINE_BREAK, lineBreak).replace(SPACES, ' ')
  }
}
