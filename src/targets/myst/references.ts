// Links for Sphinx, which knows a place by a reference name that is unique in the whole project.

import { posix } from 'node:path'
import type { Link, Root } from 'mdast'
import type { Plugin } from 'unified'
import type { VFile } from 'vfile'
import { groupBy, memo } from '../../base/common/collections.js'
import { referencedIds } from '../../base/docbook/vocabulary.js'
import { visit } from '../../base/model/markdown.js'
import { type Layout, locate, type Page, withSubpages } from '../../stages/layout/layout.js'
import { wayTo } from '../../stages/link/index.js'

const BUILT_IN = ['genindex', 'modindex', 'py-modindex', 'search']

/** In this form, a reference name is also the fragment that Sphinx publishes. */
function normalised(name: string): string {
  const words =
    name
      .normalize('NFD')
      .toLowerCase()
      .replace(/\p{M}/gu, '')
      .match(/[a-z\d]+/g) ?? []
  return words
    .join('-')
    .replace(/^(?=\d)|^$/, 'id-')
    .replace(/-$/, '')
}

/** Reference names by page path, then id. An id on several pages gets one only if linked to. */
function refNamesOf(layout: Layout): Map<string, Map<string, string>> {
  const pages = withSubpages(layout.home)
  const places = pages.flatMap(({ path, anchors }) =>
    [...anchors.keys()].map((id) => ({ path, id })),
  )
  const copies = groupBy(places, ({ id }) => id)
  const targets = referencedIds(pages.flatMap(({ element }) => (element.parent ? [] : element)))
  const refNames = new Map<string, Map<string, string>>()
  const taken = new Set(BUILT_IN)
  // A reference name equal to a page's name would be ambiguous. The id of a page's top is exempt,
  // since links there use the page's path.
  const pageNames = new Set(pages.map(({ path }) => posix.basename(path, '.md')))
  const tops = new Set(pages.map(({ path, element }) => `${path}#${element.attributes.id}`))
  // Ids that need no change have first pick.
  for (const isExact of [true, false]) {
    for (const { path, id } of places) {
      const plain = normalised(id)
      if ((plain === id) !== isExact || (copies.get(id)?.length !== 1 && !targets.has(id))) continue
      const qualified = normalised(`${path.replace(/\.md$/, '')} ${id}`)
      const isTaken = (name: string): boolean =>
        taken.has(name) || (pageNames.has(name) && !tops.has(`${path}#${id}`))
      let refName = isTaken(plain) ? qualified : plain
      for (let number = taken.size; isTaken(refName); number++) refName = `${qualified}-${number}`
      taken.add(refName)
      memo(refNames, path, () => new Map<string, string>()).set(id, refName)
    }
  }
  return refNames
}

/** Gives anchors and headings their reference names, and turns links into references to those and to pages. */
export const useReferences: Plugin<[Layout], Root> = (layout) => {
  const refNames = refNamesOf(layout)

  function addressOf(page: Page, node: Pick<Link, 'url' | 'data'>): string | undefined {
    const id = node.url.startsWith('#') ? node.url.slice(1) : undefined
    const target = id === undefined ? undefined : locate(layout, page, id)
    const path = node.data?.bookPath ?? target?.page.path
    if (!path) return undefined
    const isTop = target?.page.path === path && target.element === target.page.element
    const refName = id === undefined ? undefined : refNames.get(path)?.get(id)
    if (refName && (!isTop || layout.isLone)) return `#${refName}`
    return wayTo(layout, page, path)
  }

  return (tree: Root, file: VFile) => {
    const page = file.data.docbookPage
    if (!page) throw new Error('The file says nothing of its page')
    const own = refNames.get(page.path)
    let linkCount = 0
    visit(tree.children, (node) => {
      if (node.type === 'anchor') node.refName = own?.get(node.id)
      else if (node.type === 'heading' && node.data?.id) {
        const { id, isMadeUp } = node.data
        node.data.refName = isMadeUp ? normalised(`${page.path} ${id}`) : own?.get(id)
      } else if (node.type === 'link' || node.type === 'image') {
        const url = addressOf(page, node)
        if (url !== undefined) Object.assign(node, { url, data: { ...node.data, isInBook: true } })
        if (url !== undefined && node.type === 'link') linkCount++
      }
    })
    file.data.linkCount = linkCount
  }
}
