// Evaluates the pointers of includes, which may themselves lead through other includes.

import { memo } from '../../../base/common/collections.js'
import { type Budget, NODE_COST } from '../../../base/messages/budget.js'
import { type Element, isElement, type Node, parsedId, walk } from '../../../base/model/tree.js'
import { ReferenceStack } from '../files/limits.js'
import type { TreeAccess } from './xpath.js'
import { resolvePointer } from './xpointer.js'

export class Pointers {
  private readonly ids = new Map<Element, Map<string, Element>>()
  private readonly views = {
    written: new Map<Element, TreeAccess>(),
    included: new Map<Element, TreeAccess>(),
  }
  private readonly selections = new Map<TreeAccess, Map<string, Node[]>>()
  private readonly stack = new ReferenceStack()
  /** The includes whose pointers are being evaluated, outermost first. */
  private readonly selecting: Element[] = []

  constructor(
    private readonly resolve: (include: Element) => Node[],
    private readonly budget: Budget,
  ) {}

  /** `view` says whether the document is seen as written, or with its includes resolved. */
  select(root: Element, pointer: string, include: Element, view: 'written' | 'included'): Node[] {
    const access = memo(this.views[view], root, () => this.accessTo(root, view))
    this.selecting.push(include)
    try {
      return memo(
        memo(this.selections, access, () => new Map()),
        pointer,
        () => this.stack.within(include, pointer, include, () => resolvePointer(pointer, access)),
      )
    } finally {
      this.selecting.pop()
    }
  }

  private accessTo(root: Element, view: 'written' | 'included'): TreeAccess {
    const spend = (cost: number): void => this.budget.spend(cost, this.selecting.at(-1) ?? root)
    // Each include is resolved once for a document, which rules out cycles.
    const resolved = new Set<Element>()
    const expand = (node: Node): Node[] => {
      if (!isElement(node) || node.name !== 'xi:include') return [node]
      if (this.selecting.includes(node)) {
        // The include being evaluated is missing from this view, so later pointers get a new one.
        this.views[view].delete(root)
        return []
      }
      if (resolved.has(node)) return []
      resolved.add(node)
      const nodes = this.resolve(node)
      // The XPath engine's node sets take quadratic time, so included nodes are charged extra.
      spend(8 * NODE_COST * nodes.length)
      return nodes.flatMap(expand)
    }
    const expanded = new Map<Element, Node[]>()
    const childrenOf = (element: Element): Node[] =>
      view === 'written'
        ? element.children
        : memo(expanded, element, () => element.children.flatMap(expand))
    const search = (element: Element, id: string, seen: Set<Element>): Element | undefined => {
      spend(2)
      if (parsedId(element) === id) return element
      seen.add(element)
      for (const node of childrenOf(element)) {
        const found = isElement(node) && !seen.has(node) && search(node, id, seen)
        if (found) return found
      }
      return undefined
    }
    const byId = (id: string): Element | undefined =>
      this.idsOf(root).get(id) ?? (view === 'written' ? undefined : search(root, id, new Set()))
    return { root, childrenOf, byId, spend }
  }

  private idsOf(root: Element): Map<string, Element> {
    return memo(this.ids, root, () => {
      const index = new Map<string, Element>()
      walk(root, (element) => {
        const id = parsedId(element)
        if (id && !index.has(id)) index.set(id, element)
      })
      return index
    })
  }
}
