// Finds the element of the DocBook that a block of Markdown was made from.

import { memo } from '../../base/common/collections.js'
import type { Conversion } from '../../base/model/conversion.js'
import { type Element, isMixed, textOf, walk } from '../../base/model/tree.js'
import { withoutAddresses } from '../../base/web/markdown-links.js'
import { overlap, TermIndex, type Terms, termsIn } from './words.js'

interface Passage {
  element: Element
  terms: Terms
}

export function createSourceFinder({
  manual,
  pageOf,
  sourceFolder,
}: Conversion): (path: string, markdown: string) => Element | undefined {
  const pages = new Map([...pageOf].map(([element, path]) => [sourceFolder + path, element]))
  const known = new Map<Element | undefined, TermIndex<Passage>>()

  function passagesOf(page: Element | undefined): TermIndex<Passage> {
    const passages: Passage[] = []
    for (const root of page ? [page] : manual.roots) {
      walk(root, (element) => {
        if (page && element !== page && pageOf.has(element)) return false
        const isPassage = isMixed(element) || /^(row|term|title)$/.test(element.name)
        if (isPassage) passages.push({ element, terms: termsIn(textOf(element)) })
        return true
      })
    }
    return new TermIndex(passages, ({ terms }) => terms)
  }

  return (path, markdown) => {
    const page = pages.get(path) ?? (pages.size === 1 ? [...pages.values()][0] : undefined)
    const terms = termsIn(
      withoutAddresses(markdown).replace(/\{#[^}]*\}|<a id="[^"]*"><\/a>/g, ' '),
    )
    let [best, most] = [page ?? manual.roots[0], 0]
    for (const passage of memo(known, page, () => passagesOf(page)).near(terms)) {
      const score = overlap(terms, passage.terms)
      if (score > most) [best, most] = [passage.element, score]
    }
    return best
  }
}
