// The ids of headings, and a page's own list of them.
import type { Heading, ListItem, RootContent } from 'mdast'
import { sum } from '../../../base/common/collections.js'
import { contains, plainText, visit } from '../../../base/model/markdown.js'
import { headingSlug } from '../../../base/web/urls.js'
import { link, list, listItem, paragraph, tight } from '../mdast/builders.js'
import type { State } from '../state.js'

/** Text of which renderers make the same slug. One that needs labels differs on punctuation and leading digits. */
const PLAIN = /^[ -%'-;=?-~]+$/
const PLAIN_FOR_LABELS = /^[a-z][a-z\d]*([ -][a-z\d]+)*$/i

/** A page gets a list of contents if it has this many headings and characters. */
const LEAST_HEADINGS = 5
const LEAST_LENGTH = 8000

/** Drops each id that the renderer gives its heading anyway. Where links need labels, `referenced` keep theirs. */
export function dropSlugIds(blocks: RootContent[], referenced?: Set<string>): void {
  const slugs = new Set<string>()
  visit(blocks, (node) => {
    const words =
      node.type === 'heading'
        ? node.children
        : node.type === 'definedTerm'
          ? node.children.slice(0, 1)
          : undefined
    if (!words) return node.type !== 'paragraph'
    const text = plainText(words)
    const slug = headingSlug(text)
    const isPlain =
      (referenced ? PLAIN_FOR_LABELS : PLAIN).test(text) &&
      !contains(words, ({ type }) => type === 'image' || type === 'html')
    if (
      node.type === 'heading' &&
      node.data?.id === slug &&
      isPlain &&
      !slugs.has(slug) &&
      !referenced?.has(slug)
    )
      node.data = { ...node.data, id: undefined }
    slugs.add(slug)
    return true
  })
}

/** Gives a page's title its id back if a later heading would get that id from its words. */
export function keepContestedId(blocks: RootContent[], id: string | undefined): void {
  const [[title, own] = [], ...others] = addressesOf(blocks)
  if (title && id && own !== id && !title.data?.id && others.some(([, address]) => address === id))
    title.data = { ...title.data, id }
}

/** The id that each heading has or will get: `usage`, then `usage-1`. */
function addressesOf(blocks: RootContent[]): Map<Heading, string> {
  const counts = new Map<string, number>()
  const addresses = new Map<Heading, string>()
  visit(blocks, (node) => {
    if (node.type !== 'heading') return node.type !== 'paragraph'
    const slug = headingSlug(plainText(node.children))
    const count = counts.get(slug) ?? 0
    counts.set(slug, count + 1)
    if (node.data?.id || PLAIN.test(plainText(node.children)))
      addresses.set(node, node.data?.id ?? (count ? `${slug}-${count}` : slug))
    return false
  })
  return addresses
}

/** Puts a list of a long page's sections before the first of them. */
export function withContents(blocks: RootContent[], state: State): RootContent[] {
  const headings = blocks.filter(
    (node): node is Heading => node.type === 'heading' && node.depth > 1 && node.depth < 4,
  )
  const isLong =
    headings.length >= LEAST_HEADINGS &&
    sum(blocks.map((each) => plainText([each]).length)) >= LEAST_LENGTH
  // A man page's sections are the same everywhere, and its Name must come first.
  if (!isLong || state.page.element.name === 'refentry') return blocks
  const addresses = addressesOf(blocks)
  const top: ListItem[] = []
  const lower = new Map<ListItem, ListItem[]>()
  for (const heading of headings) {
    const id = addresses.get(heading)
    const words = structuredClone(heading.children)
    const line = paragraph(id ? [{ ...link(`#${id}`, words), data: { isFinal: true } }] : words)
    const item = listItem([{ ...line, data: { keepsLines: true } }])
    const parent = heading.depth === 3 ? top.at(-1) : undefined
    if (parent) lower.get(parent)?.push(item)
    else lower.set(top[top.push(item) - 1] as ListItem, [])
  }
  for (const [item, items] of lower) if (items.length) item.children.push(tight(list(items)))
  return blocks.toSpliced(blocks.indexOf(headings[0] as Heading), 0, tight(list(top)))
}
