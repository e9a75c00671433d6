// Says where each address of the old site is in the book.

import { groupBy, memo } from '../../base/common/collections.js'
import { isPlainRelative, pathBetween } from '../../base/common/paths.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import { encodeUrlPart, htmlPath } from '../../base/web/urls.js'
import { isPlainId } from '../../stages/layout/redirects.js'
import type { PageOutline } from '../../targets/reading/outline.js'
import type { BookText } from './book-text.js'
import type { MatchedPage } from './match.js'
import { resolveLink } from './site.js'

interface Spot {
  page: PageOutline
  anchor: string | undefined
}

/** The anchors that the site links to, by page. */
function linkedAnchors(matched: MatchedPage[]): Map<string, Set<string>> {
  const linked = new Map<string, Set<string>>()
  for (const { page } of matched) {
    for (const href of page.addresses.filter((each) => each.includes('#'))) {
      const [path, anchor] = resolveLink(page, href)
      if (anchor) memo(linked, path, () => new Set<string>()).add(anchor)
    }
  }
  return linked
}

class OldPlaces {
  /** By id in lower case, since SGML's toolchain wrote ids in capitals. */
  private readonly anchors: Map<string, Spot[]>
  private readonly oldCounts = new Map<string, number>()

  constructor(
    private readonly book: BookText,
    matched: MatchedPage[],
  ) {
    const spots = book.pages.flatMap((page) =>
      [...page.anchors.keys()].map((anchor) => ({ page, anchor })),
    )
    this.anchors = groupBy(spots, ({ anchor }) => anchor.toLowerCase())
    for (const id of matched.flatMap(({ page }) => [...page.anchors.keys()]))
      this.oldCounts.set(id, (this.oldCounts.get(id) ?? 0) + 1)
  }

  /** The last anchor before the text of a block, or else of the first block after it that the book has. */
  private byText({ positions, isPlaced }: MatchedPage, block: number): Spot {
    const placed = isPlaced.indexOf(true, block)
    const at = positions[placed < 0 ? Math.min(block, positions.length - 1) : placed] ?? 0
    const { page, offset } = this.book.placeOf(at)
    let [anchor, best]: [string | undefined, number] = [undefined, page.top]
    for (const [id, start] of page.anchors)
      if (start <= offset && (start > best || (start === best && !anchor && start > page.top)))
        [anchor, best] = [id, start]
    return { page, anchor }
  }

  private byId(id: string, { page }: Spot): Spot | undefined {
    const spots = this.anchors.get(id.toLowerCase()) ?? []
    const isUnique = spots.length === 1 && this.oldCounts.get(id) === 1
    const near = spots.filter((spot) => isUnique || spot.page === page)
    return near.find(({ anchor }) => anchor === id) ?? near[0]
  }

  ofAnchor(matched: MatchedPage, id: string): Spot | undefined {
    const block = matched.page.anchors.get(id)
    if (block === undefined) return undefined
    const spot = this.byText(matched, block)
    return this.byId(id, spot) ?? spot
  }

  /** A page is where its first heading is. Navigation comes before that. */
  ofPage(matched: MatchedPage): Spot {
    const { blocks, anchors } = matched.page
    const heading = Math.max(
      blocks.findIndex(({ kind }) => kind === 'heading'),
      0,
    )
    const byText = this.byText(matched, heading)
    const ids = [...anchors].filter(([, block]) => block === heading).map(([id]) => id)
    const spot = ids.map((id) => this.byId(id, byText)).find(Boolean) ?? byText
    const isTop = (spot.page.anchors.get(spot.anchor ?? '') ?? 0) < spot.page.top
    return isTop ? { page: spot.page, anchor: undefined } : spot
  }
}

function addressOf(from: string, { page, anchor }: Spot): string {
  const address = encodeUrlPart(pathBetween(from, htmlPath(page.path)))
  return anchor ? `${address}#${encodeUrlPart(anchor)}` : address
}

/** mdBook's redirect table, for every old page and every anchor that the site links to. */
export function redirectsOf(
  matched: MatchedPage[],
  book: BookText,
  builderPages: string[],
  messages: Messages,
): Map<string, string> {
  const atlas = new OldPlaces(book, matched)
  const linked = linkedAnchors(matched)
  const written = book.pages.map(({ path }) => htmlPath(path))
  const taken = new Map(written.map((path) => [path.toLowerCase(), path]))
  const exists = new Set(written)
  const redirects = new Map<string, string>()
  for (const old of matched) {
    const { path, file } = old.page
    const home = atlas.ofPage(old)
    const clashes = (taken.get(path.toLowerCase()) ?? path) !== path || builderPages.includes(path)
    if (clashes || !isPlainRelative(path) || /[#?]/.test(path)) {
      const reason = say`the old address ${path} is not a free page name inside the book, so it gets no redirect`
      messages.warn('redirect', reason, file.path)
      continue
    }
    taken.set(path.toLowerCase(), path)
    if (!exists.has(path)) redirects.set(`/${path}`, addressOf(path, home))
    else if (htmlPath(home.page.path) !== path && path !== 'index.html') {
      const reason = say`the book has another page at the old address ${path}, whose text is now in ${home.page.path}; give that other page a new name under "rename" in migrate.json`
      messages.warn('redirect', reason, file.path)
    }
    for (const id of [...(linked.get(path) ?? [])].filter(isPlainId).sort()) {
      const spot = atlas.ofAnchor(old, id)
      const isInPlace = spot && htmlPath(spot.page.path) === path && spot.page.anchors.has(id)
      if (spot && !isInPlace) redirects.set(`/${path}#${id}`, addressOf(path, spot))
    }
  }
  return redirects
}
