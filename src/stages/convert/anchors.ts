// Gives every id of a page its anchor, exactly once.
import type { PhrasingContent } from 'mdast'
import { type Element, isElement } from '../../base/model/tree.js'
import type { Page } from '../layout/layout.js'
import { anchor } from './mdast/builders.js'

/** The ids of a page that have no anchor yet. `sweep` and `rest` place any that handlers miss. */
export class Anchors {
  private readonly waiting = new Set<Element>()
  /** The elements that have a waiting id on or inside them. */
  private readonly holders = new Set<Element>()
  private readonly reserved = new Set<Element>()

  constructor(page?: Page) {
    for (const element of page?.anchors.values() ?? []) {
      this.waiting.add(element)
      let holder: Element | undefined = element
      for (; holder && !this.holders.has(holder); holder = holder.parent) this.holders.add(holder)
    }
  }

  /** The element's id, if this is the first call for it. The caller must place the anchor. */
  claim(element: Element): string | undefined {
    return this.waiting.delete(element) ? element.attributes.id : undefined
  }

  /** Makes `sweep` skip this element's id, because another element's handler will claim it. */
  reserve(element: Element): void {
    this.reserved.add(element)
  }

  holds(element: Element): boolean {
    return this.holders.has(element)
  }

  /** Anchors for the ids on and inside an element that nothing has claimed. */
  sweep(element: Element, found: PhrasingContent[] = []): PhrasingContent[] {
    if (!this.holders.delete(element)) return found
    const id = this.reserved.has(element) ? undefined : this.claim(element)
    if (id) found.push(anchor(id))
    for (const node of element.children) if (isElement(node)) this.sweep(node, found)
    return found
  }

  /** Anchors for whatever is left at the end of the page. */
  rest(): PhrasingContent[] {
    return [...this.waiting].map((element) => anchor(this.claim(element) ?? ''))
  }
}
