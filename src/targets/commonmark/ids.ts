// Keeps the ids that a builder makes up from taking those of the source.

import type { RootContent } from 'mdast'
import type { BlockTag, DefinedTerm } from '../../base/model/markdown.js'
import { contains, plainText, visit } from '../../base/model/markdown.js'
import { headingSlug } from '../../base/web/urls.js'
import { blockTag } from '../../stages/convert/mdast/builders.js'

/** An entry of a definition list as HTML, whose term mdBook gives no id. */
function asHtml({ children: [term, ...definition] }: DefinedTerm): BlockTag {
  return blockTag('dl', [blockTag('dt', term ? [term] : []), blockTag('dd', definition)])
}

/** mdBook makes an id from the text of a heading or a term without looking at the ids that the page has. */
export function avoidIdCollisions(
  content: RootContent[],
  ids: ReadonlyMap<string, unknown>,
  namesTerms: boolean,
): void {
  if (!ids.size) return
  const counts = new Map<string, number>()
  const made = new Map<string, number>()
  visit(content, (node) => {
    const words =
      node.type === 'definedTerm' && namesTerms
        ? node.children.slice(0, 1)
        : node.type === 'heading' && !node.data?.id
          ? node.children
          : undefined
    if (!words) return node.type !== 'paragraph'
    const slug = headingSlug(plainText(words))
    const count = counts.get(slug) ?? 0
    const generated = count ? `${slug}-${count}` : slug
    const isOwn = contains(words, (each) => each.type === 'anchor' && each.id === generated)
    if (!ids.has(generated) || isOwn) counts.set(slug, count + 1)
    else if (node.type === 'definedTerm') Object.assign(node, asHtml(node))
    else {
      const idFor = (number: number): string => `${slug}-heading${number > 1 ? `-${number}` : ''}`
      let number = (made.get(slug) ?? 0) + 1
      while (ids.has(idFor(number))) number++
      made.set(slug, number)
      node.data = { ...node.data, id: idFor(number), isMadeUp: true }
    }
    return true
  })
}
