// Turns links to ids into relative addresses.
import type { Image, Link, Root } from 'mdast'
import type { Plugin } from 'unified'
import type { VFile } from 'vfile'
import { pathBetween } from '../../base/common/paths.js'
import { visit } from '../../base/model/markdown.js'
import { encodeUrlPart } from '../../base/web/urls.js'
import { type Layout, locate, lookUpFrom, type Page } from '../layout/layout.js'

declare module 'vfile' {
  interface DataMap {
    docbookPage: Page
    linkCount: number
  }
}

/** mdBook turns the last `.md` of an address into `.html`, wherever it stands. */
function hideMd(part: string): string {
  return part.replaceAll('.md', '%2Emd')
}

/** A file of the book as a relative address. With a colon, its name could pass for a scheme. */
export function wayTo(layout: Layout, from: Page, path: string): string {
  return encodeUrlPart(layout.isLone ? path : pathBetween(from.path, path)).replaceAll(':', '%3A')
}

/** The address of a file of the book, and maybe an id in it, as seen from a page. */
function address(
  layout: Layout,
  from: Page,
  path: string,
  id: string | undefined,
  namesPage: boolean,
): string {
  const isOwnPage = path === from.path && !namesPage
  const top = from.element.attributes.id ?? ''
  const fragmentId = id ?? (isOwnPage && from.anchors.has(top) ? top : undefined)
  const fragment = fragmentId ? `#${hideMd(encodeUrlPart(fragmentId))}` : ''
  if (isOwnPage && fragment) return fragment
  const way = wayTo(layout, from, path)
  return (path.endsWith('.md') ? way : hideMd(way)) + fragment
}

/** Makes a link or an image relative to the page. Returns whether it stays in the book. */
function rewrite(layout: Layout, page: Page, node: Link | Image): boolean {
  const id = node.url.startsWith('#') ? node.url.slice(1) : undefined
  const path = node.data?.bookPath
  const namesPage = node.type === 'link' && node.data?.namesPage === true
  if (node.type === 'link' && node.data?.isFinal) return true
  if (path) node.url = address(layout, page, path, id, namesPage)
  else if (node.url.startsWith('/')) {
    node.url = hideMd(node.url)
    return false
  } else {
    const original = namesPage ? lookUpFrom(layout, page, 'ids', id ?? '') : undefined
    const target = id === undefined ? undefined : (original ?? locate(layout, page, id))
    if (!target) return false
    const isTop =
      target.element === target.page.element &&
      (target.page !== page || namesPage || !page.anchors.has(id ?? ''))
    node.url = address(layout, page, target.page.path, isTop ? undefined : id, namesPage)
  }
  return true
}

/** Turns links to ids and images into relative paths in the book. */
export const rewriteLinks: Plugin<[Layout], Root> = (layout) => (tree: Root, file: VFile) => {
  const page = file.data.docbookPage
  if (!page) throw new Error('The file says nothing of its page')
  let linkCount = 0
  visit(tree.children, (node) => {
    if (node.type !== 'link' && node.type !== 'image') return
    if (rewrite(layout, page, node) && node.type === 'link') linkCount++
  })
  file.data.linkCount = linkCount
}
