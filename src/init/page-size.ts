// Finds how deep a manual must be split for its pages to stay easy to edit.
import { layOutBook } from '../layout/index.js'
import type { Layout } from '../layout/layout.js'
import { Messages } from '../messages/messages.js'
import type { Manual } from '../model/manual.js'
import { collapse, type Element, isElement } from '../model/tree.js'

/** In characters of Markdown. */
const LARGE = 200_000
/** About what the markup for one element takes. */
const MARKUP = 6
const DEEPEST = 3

function largestPage({ pages, pageOf }: Layout): number {
  const sizeOf = ({ children }: Element): number =>
    children.reduce((size, node) => {
      if (!isElement(node)) return size + collapse(node).length
      return pageOf.has(node) ? size : size + MARKUP + sizeOf(node)
    }, 0)
  return pages.reduce((most, { element }) => Math.max(most, sizeOf(element)), 0)
}

/** The least depth that helps, with the largest page before and after. Undefined if none is needed. */
export function splitDepthFor(
  manual: Manual,
): { depth: number; sizes: [number, number] } | undefined {
  const sizeAt = (splitDepth: number): number =>
    largestPage(layOutBook(manual, { splitDepth }, new Messages()))
  const whole = sizeAt(0)
  let [depth, size] = [0, whole]
  for (let next = 1; size > LARGE && next <= DEEPEST; next++) {
    const smaller = sizeAt(next)
    if (smaller < 0.9 * size) [depth, size] = [next, smaller]
  }
  return depth ? { depth, sizes: [whole, size] } : undefined
}
