// Joins the wrappers that man pages often have: in each file, a `reference` of the same title.
import { groupBy } from '../../../base/common/collections.js'
import { isDivision } from '../../../base/docbook/vocabulary.js'
import { child, children, createElement, type Element, textOf } from '../../../base/model/tree.js'

const FEWEST = 3

function keyOf(root: Element): string | undefined {
  const title = textOf(child(root, 'title'))
  const pages = children(root).filter(isDivision)
  const isWrapper = pages.length > 0 && pages.every(({ name }) => name === 'refentry')
  return title && isWrapper ? `${root.name} ${title}` : undefined
}

/**
 * Merges wrappers of the same name and title into the first, less repeated titles and `info`. With
 * no lead yet, a wrapper that merges most of the documents becomes the lead.
 */
export function joinWrappers(
  roots: Element[],
  hasLead: boolean,
): { trees: Element[]; isLed: boolean } {
  const joined = new Set<Element>()
  let lead: Element | undefined
  for (const [key, [first, ...others]] of groupBy(roots, keyOf)) {
    if (!key || !first || others.length + 1 < FEWEST) continue
    if (!hasLead && 2 * others.length >= roots.length) lead = first
    const said = new Set(children(first, 'title', 'subtitle', 'info').map(textOf))
    for (const wrapper of [first, ...others]) {
      const [only, second] = children(wrapper, 'refentry')
      if (only && !second && only.file === wrapper.file) {
        only.opensFile = true
        wrapper.opensFile = false
      }
    }
    for (const other of others) {
      const { id } = other.attributes
      const anchors =
        id && id !== first.attributes.id ? [createElement('anchor', other, { id })] : []
      for (const node of [...anchors, ...other.children]) {
        if (typeof node !== 'string') {
          if (/^(title|subtitle|info)$/.test(node.name) && said.has(textOf(node))) continue
          node.parent = first
        }
        first.children.push(node)
      }
      joined.add(other)
    }
  }
  const rest = roots.filter((root) => !joined.has(root) && root !== lead)
  return { trees: lead ? [lead, ...rest] : rest, isLed: lead !== undefined }
}
