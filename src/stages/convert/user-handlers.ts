// Runs the handlers of users. They see views of the elements, which note the attributes that they
// read, and a state with the documented verbs alone.
import type { PhrasingContent, RootContent } from 'mdast'
import { listed, memo } from '../../base/common/collections.js'
import { refuse } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import {
  BUILT_IN,
  type Handler,
  type HandlerResult,
  type HandlerState,
  type Element as View,
  type WithBuiltIn,
} from '../../base/model/handler.js'
import type { Ledger } from '../../base/model/ledger.js'
import { type Element, isElement, type Node } from '../../base/model/tree.js'

/** Link texts convert an element a few times inside itself. More than this is a loop. */
const MOST_REENTRIES = 20

/** What a user's verbs stand on. */
interface PageState {
  page: { element: Element }
  all(content: Element | Node[]): RootContent[]
  blocks(content: Element | Node[]): RootContent[]
  inline(content: Element | Node[]): PhrasingContent[]
  warn(ruleId: string, reason: string, element: Element): void
}

/** A view, and any copy that a handler spreads from it, leads back to its element. */
const SOURCE = Symbol('source')
type Seen = View & { [SOURCE]?: Element }

/** What is wrong with a handler's result, if anything. */
function faultIn(node: unknown): string | undefined {
  if (node instanceof Promise) return 'a promise, but handlers cannot wait'
  if (typeof node !== 'object' || !node) return typeof node === 'string' ? 'a string' : String(node)
  const { type, children, value, url } = node as Record<string, unknown>
  if (typeof type !== 'string')
    return SOURCE in node ? 'a DocBook element' : 'an object with no type'
  if (/^(text|inlineCode|code|html)$/.test(type) && typeof value !== 'string')
    return `a ${type} node with no value`
  if (/^(link|image)$/.test(type) && typeof url !== 'string') return `a ${type} node with no url`
  const isParent =
    /^(paragraph|heading|emphasis|strong|delete|link|blockquote|list|listItem)$/.test(type)
  if (!Array.isArray(children))
    return isParent || children !== undefined
      ? `a ${type} node with no list of children`
      : undefined
  return children.map(faultIn).find(Boolean)
}

export class UserHandlers<Host extends PageState> {
  /** The names of the handlers that have run. */
  readonly called = new Set<string>()
  private readonly views = new Map<Element, Seen>()
  /** The children of the views whose children a handler has asked for. */
  private readonly childLists = new Map<Seen, View['children']>()
  private readonly running = new Map<Element['attributes'], number>()

  constructor(
    private readonly ledger: Ledger,
    private readonly builtIn: (name: string, state: Host, element: Element) => HandlerResult,
  ) {}

  run(
    handler: Handler,
    state: Host,
    element: Element,
  ): { content: RootContent[]; wrapsBuiltIn: boolean } {
    const { name, attributes } = element
    const depth = this.running.get(attributes) ?? 0
    if (depth > MOST_REENTRIES)
      refuse(
        'handler',
        say`the handler for <${name}> calls itself without end; use state.all(element) for the children, or defaultHandlers.${name}(state, element) for the built-in result`,
        element,
      )
    this.called.add(name)
    this.running.set(attributes, depth + 1)
    let wrapsBuiltIn = false
    const builtIn: WithBuiltIn[typeof BUILT_IN] = (other, view) => {
      wrapsBuiltIn ||= other === name
      return this.builtIn(other, state, this.elementOf(view, state))
    }
    const verbs: HandlerState & WithBuiltIn = { ...this.verbsOf(state), [BUILT_IN]: builtIn }
    const result = listed(handler(verbs, this.viewOf(element)))
    this.running.set(attributes, depth)
    const fault = result.map(faultIn).find(Boolean)
    if (fault)
      refuse(
        'handler',
        say`the handler for <${name}> returned ${fault}; return an mdast node or a list of them, or [] for nothing`,
        element,
      )
    // Content that a user's handler leaves out is dropped on purpose, so it is not reported lost.
    this.ledger.takeContent(element)
    return { content: result, wrapsBuiltIn }
  }

  private verbsOf(state: Host): HandlerState {
    const own = (content: View | View['children']): Element | Node[] =>
      Array.isArray(content)
        ? content.map((node) => this.nodeOf(node, state))
        : this.elementOf(content, state)
    return {
      all: (content) => state.all(own(content)),
      blocks: (content) => state.blocks(own(content)),
      inline: (content) => state.inline(own(content)),
      warn: (ruleId, reason, view) => state.warn(ruleId, reason, this.elementOf(view, state)),
    }
  }

  private viewOf(element: Element): Seen {
    return memo(this.views, element, () => {
      const { ledger, childLists } = this
      const viewOf = (node: Node): View | string => (isElement(node) ? this.viewOf(node) : node)
      const view: Seen = {
        [SOURCE]: element,
        name: element.name,
        attributes: new Proxy(element.attributes, {
          get: (_, name) =>
            typeof name === 'string' ? ledger.take(element, name)[name] : undefined,
        }),
        get children() {
          return memo(childLists, view, () => element.children.map(viewOf))
        },
        get parent() {
          return element.parent && (viewOf(element.parent) as View)
        },
      }
      return view
    })
  }

  private nodeOf(node: View | string, state: Host): Node {
    return typeof node === 'string' ? node : this.elementOf(node, state)
  }

  /** The element behind a view, or a copy of it if the handler has changed or copied the view. */
  private elementOf(view: Seen, state: Host): Element {
    const source = view[SOURCE] ?? state.page.element
    const own = this.views.get(source)
    if (view === own && !this.childLists.has(view)) return source
    const children = view.children.map((node) => this.nodeOf(node, state))
    const attributes =
      view.attributes === own?.attributes ? source.attributes : { ...view.attributes }
    const isSame =
      children.length === source.children.length &&
      children.every((node, index) => node === source.children[index])
    return view === own && isSame ? source : { ...source, name: view.name, attributes, children }
  }
}
