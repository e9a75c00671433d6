// Finds how deep a manual must be split for its pages to stay easy to edit.

import { sum } from '../../base/common/collections.js'
import { Messages } from '../../base/messages/messages.js'
import type { Manual } from '../../base/model/manual.js'
import { collapse, type Element, isElement } from '../../base/model/tree.js'
import { layOutBook } from '../../stages/layout/index.js'
import type { Layout } from '../../stages/layout/layout.js'
import { ANYWHERE } from '../../stages/layout/names.js'

/** A page with more characters of Markdown than this should be split. */
const LARGE = 100_000
/** A page above this size is split too, if it holds over 40% of the manual. */
const SMALL = 20_000
/** Splitting goes no deeper if the median page would be smaller than this. */
const SCRAP = 1000
/** About what the markup for one element takes. */
const MARKUP = 6
const DEEPEST = 3

function sizesOf({ pages, pageOf }: Layout): number[] {
  const sizeOf = ({ children }: Element): number =>
    children.reduce((size, node) => {
      if (!isElement(node)) return size + collapse(node).length
      return pageOf.has(node) ? size : size + MARKUP + sizeOf(node)
    }, 0)
  return pages.map(({ element }) => sizeOf(element)).sort((left, right) => right - left)
}

/** The least depth that helps, with the largest page before and after. Undefined if none is needed. */
export function splitDepthFor(
  manual: Manual,
): { depth: number; sizes: [number, number] } | undefined {
  const sizesAt = (splitDepth: number): number[] =>
    sizesOf(layOutBook(manual, { splitDepth, polish: true }, ANYWHERE, new Messages()))
  const sizes = sizesAt(0)
  const [whole = 0] = sizes
  const isOnePage = whole > SMALL && whole > 0.4 * sum(sizes)
  let [depth, size] = [0, whole]
  for (let next = 1; (size > LARGE || (isOnePage && next === 1)) && next <= DEEPEST; next++) {
    const parts = sizesAt(next)
    const [smaller = 0] = parts
    if (next > 1 && (parts[parts.length >> 1] ?? 0) < SCRAP) break
    if (smaller < 0.9 * size) [depth, size] = [next, smaller]
  }
  return depth ? { depth, sizes: [whole, size] } : undefined
}
