// Makes the addresses of each side lead to where their targets are in the merged book.
import { posix } from 'node:path'
import { memo } from '../../base/common/collections.js'
import { pathBetween } from '../../base/common/paths.js'
import { INCLUDES } from '../../base/model/files.js'
import { decodeUrl, encodeUrlPart, schemeOf } from '../../base/web/urls.js'
import type { AddressForm, Following } from '../../targets/following.js'
import { anchorsOf, FOOTNOTE, mapAddresses } from './addresses.js'
import type { Draft, DraftEntry, DraftPage } from './draft.js'
import { Footnotes } from './footnotes.js'
import { type Block, neighbour, type ParsedPage, type Side, type Sides } from './page.js'

interface Destination {
  path: string
  id: string
  /** Whether the id is that of the page's title, so that a link can do without it. */
  isTop?: boolean
  /** Whether the source has removed it. */
  isGone?: boolean
}

function resolve(address: string, form: AddressForm, from: string): Destination {
  const [, way = '', id = ''] = form.isPath ? ['', address] : (/^([^#]*)#?(.*)/.exec(address) ?? [])
  const name = form.isPath ? way : decodeUrl(way)
  const file = form.extension && !name.endsWith(form.extension) ? name + form.extension : name
  const path = way ? posix.join(way[0] === '/' ? '.' : posix.dirname(from), file) : from
  return { path, id: decodeUrl(id) }
}

function spell(
  { path, id }: Destination,
  address: string,
  form: AddressForm,
  from: string,
): string {
  const way = address[0] === '/' ? `/${path}` : pathBetween(from, path)
  if (form.isPath)
    return form.extension && !address.endsWith(form.extension) ? way.replace(/\.\w+$/, '') : way
  const fragment = id ? `#${encodeUrlPart(id).replaceAll('.md', '%2Emd')}` : ''
  return (path === from && id ? '' : encodeUrlPart(way)) + fragment
}

/** A heading, or the label that Sphinx has above one. */
function isTitle(block: Block | undefined): boolean {
  const isLabel =
    block?.kind === 'line' && neighbour(block, 1)?.kind === 'heading' && anchorsOf(block).length > 0
  return isLabel || block?.kind === 'heading'
}

export class Links {
  readonly footnotes: Footnotes
  /** Links that people wrote, to what the source has removed. */
  readonly dead = new Map<DraftEntry, string>()
  /** The files that people's own links lead to. */
  readonly usedByHand = new Set<string>()
  private readonly byPath: Sides<Map<string, ParsedPage>>
  private readonly holders = new Map<ParsedPage, Map<string, Block>>()
  /** For each side, the page of each book-wide name, such as a Sphinx label. */
  private readonly names = new Map<Side, Map<string, string>>()
  private readonly includers = new Map<ParsedPage, ParsedPage>()

  constructor(
    private readonly draft: Draft,
    private readonly following: Following,
  ) {
    const index = (side: Side): Map<string, ParsedPage> =>
      new Map(draft.pages[side].map((page) => [page.path, page]))
    this.byPath = { base: index('base'), ours: index('ours'), theirs: index('theirs') }
    this.footnotes = new Footnotes(draft, following)
  }

  /** The entry's text on each side that has it, as it would read on the entry's page. */
  textsOf(entry: DraftEntry): Partial<Sides<string>> {
    // If people spell an address their own way, the other two sides take that spelling.
    const spellings = new Map<string, string>()
    const isEdited = entry.ours?.text !== entry.base?.text
    const textOf = (side: Side): string | undefined => {
      const block = entry[side]
      if (!block) return undefined
      return mapAddresses(block, this.following, (address, form) => {
        if (form === FOOTNOTE) return this.footnotes.labelOf(side, block.page, address)
        if (schemeOf(address) !== undefined || (address[0] === '/' && !form.isPath)) return address
        const [old, from] = this.startsOf(side, block.page, entry.draftPage, form)
        const named = this.named(side, address, form)
        if (named === null) return address
        const now = this.destination(side, named ?? resolve(address, form, old))
        const same = resolve(address, form, from)
        const isRight = same.path === now.path && same.id === now.id
        const isByName =
          this.following.hasGlobalNames && !form.isPath && now.id && (named || !isRight)
        const spelled = isByName
          ? `#${now.id}`
          : isRight
            ? address
            : spell(now, address, form, from)
        if (side === 'ours' && block.kind !== 'reference' && !entry.base?.text.includes(address)) {
          this.usedByHand.add(now.path)
          if (now.isGone) this.dead.set(entry, address)
        }
        const key = `${form.pattern.source} ${now.path}#${now.isTop ? '' : now.id}`
        if (side === 'ours' && isEdited) spellings.set(key, spelled)
        return (side !== 'ours' && spellings.get(key)) || spelled
      })
    }
    return { ours: textOf('ours'), base: textOf('base'), theirs: textOf('theirs') }
  }

  /** Whether the source has left each page, image and anchor where it was. */
  haveSameTargets(): boolean {
    const { pages, toTheirs } = this.draft
    return pages.base.every((page) => {
      const now = toTheirs.pages.get(page)
      const isThere = (id: string): boolean => this.holderOf(now, id) !== undefined
      return (
        now === page || (now?.path === page.path && page.blocks.flatMap(anchorsOf).every(isThere))
      )
    })
  }

  private holderOf(page: ParsedPage | undefined, id: string): Block | undefined {
    const index = ({ blocks }: ParsedPage): Map<string, Block> =>
      new Map(
        blocks
          .toReversed()
          .flatMap((block) => anchorsOf(block).map((each) => [each, block] as const)),
      )
    return page && memo(this.holders, page, () => index(page)).get(id)
  }

  /** Finds the page of a book-wide name, such as a Sphinx label. Null if nobody has changed that page. */
  private named(side: Side, address: string, form: AddressForm): Destination | null | undefined {
    if (!this.following.hasGlobalNames || form.isPath || address[0] !== '#') return undefined
    const index = (): Map<string, string> =>
      new Map(
        this.draft.pages[side].flatMap(({ path, blocks }) =>
          blocks
            .flatMap((block) => (block.kind === 'heading' ? [] : anchorsOf(block)))
            .map((id) => [id, path] as const),
        ),
      )
    const id = address.slice(1)
    const path = memo(this.names, side, index).get(id)
    return path === undefined ? null : { path, id }
  }

  /** The file that an address starts from, on its own side and in the merged book. */
  private startsOf(
    side: Side,
    page: ParsedPage,
    draftPage: DraftPage,
    form: AddressForm,
  ): [string, string] {
    if (form.isPath || !page.path.startsWith(INCLUDES)) return [page.path, draftPage.path]
    // The links of an included file start from the page that includes it.
    const includer = memo(this.includers, page, () => {
      const includes = ({ path, text }: ParsedPage): boolean =>
        !path.startsWith(INCLUDES) && text.includes(page.path)
      return this.draft.pages[side].find(includes) ?? page
    })
    return [includer.path, this.draft.draftPageOf[side].get(includer)?.path ?? includer.path]
  }

  private destination(side: Side, { path, id }: Destination): Destination {
    const { draft } = this
    const page = this.byPath[side].get(path)
    if (!page) return { path: side === 'ours' ? path : draft.pathInBook(path), id }
    const draftPage = draft.draftPageOf[side].get(page)
    const isPageKept =
      draftPage && !draft.isRemoved(draftPage) && (draftPage.ours || !draftPage.base)
    // A page that has become a section is found by its title.
    const title = isPageKept ? undefined : page.blocks.find(isTitle)
    const holder = id ? this.holderOf(page, id) : title
    const entry = holder && draft.entryOf[side].get(holder)
    if (!entry || !holder)
      return {
        path: draftPage?.path ?? path,
        id,
        isGone: draftPage && draft.isRemoved(draftPage) && !page.bytes,
      }
    const isTop =
      entry === entry.draftPage.entries.find((each) => isTitle(each.ours ?? each.theirs))
    const wanted = id || (isTop ? '' : (anchorsOf(holder)[0] ?? ''))
    const isGone = entry.base !== undefined && !entry.theirs
    return { path: entry.draftPage.path, id: this.renamed(entry, wanted), isTop, isGone }
  }

  /** The id to link to in place of `id`, if either side has renamed or dropped that anchor. */
  private renamed({ base, ours, theirs }: DraftEntry, id: string): string {
    const at = base ? anchorsOf(base).indexOf(id) : -1
    const changed =
      at < 0 ? undefined : [ours, theirs].find((block) => block && !this.holderOf(block.page, id))
    if (!changed) return id
    const section = changed.page.blocks
      .slice(0, changed.index + 1)
      .findLast(({ kind }) => kind === 'heading')
    return anchorsOf(changed)[at] ?? (section && anchorsOf(section)[0]) ?? id
  }
}
