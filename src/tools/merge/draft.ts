// The merged book while it is worked out: which files it has, and which blocks stand in each.
import { posix } from 'node:path'
import { groupBy } from '../../base/common/collections.js'
import type { Alignment } from './align.js'
import { type Block, type ParsedPage, SIDES, type Sides } from './page.js'

/** One block in its three states. A side that lacks it has added, removed or never had it. */
export interface DraftEntry extends Partial<Sides<Block>> {
  draftPage: DraftPage
  /** Whether one side added the block in text that the other removed, or to a contested file. */
  isOrphan?: boolean
}

/** One file in its three states. */
export interface DraftPage extends Partial<Sides<ParsedPage>> {
  path: string
  entries: DraftEntry[]
  /** Whether the book and the source have each made a different file at this path. */
  isContested?: boolean
}

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1)

/** Maps each folder of the base to the folder that most of its files are in now. */
function movedFolders(paths: [base: string, ours: string][]): Map<string, string> {
  const moves = new Map<string, string>()
  for (const [folder, files] of groupBy(paths, ([path]) => folderOf(path))) {
    for (const [now, there] of groupBy(files, ([, path]) => folderOf(path)))
      if (2 * there.length > files.length) moves.set(folder, now)
  }
  return moves
}

export class Draft {
  readonly draftPages: DraftPage[] = []
  readonly draftPageOf: Sides<Map<ParsedPage, DraftPage>> = {
    base: new Map(),
    ours: new Map(),
    theirs: new Map(),
  }
  readonly entryOf: Sides<Map<Block, DraftEntry>> = {
    base: new Map(),
    ours: new Map(),
    theirs: new Map(),
  }
  private byTitle: Map<string | undefined, DraftPage[]> | undefined
  private readonly folders: Map<string, string>
  /** By path in lower case, since some disks do not tell the cases apart. */
  private readonly taken = new Map<string, DraftPage | undefined>()

  /** `settled` has the paths of the files that are the same on all sides, and so are not in `pages`. */
  constructor(
    readonly pages: Sides<ParsedPage[]>,
    readonly toOurs: Alignment,
    readonly toTheirs: Alignment,
    readonly settled: Set<string>,
  ) {
    this.folders = movedFolders([
      ...[...settled].map((path): [string, string] => [path, path]),
      ...[...toOurs.pages].map(([base, ours]): [string, string] => [base.path, ours.path]),
    ])
    for (const path of settled) this.taken.set(path.toLowerCase(), undefined)
    for (const ours of pages.ours) this.addOurs(ours)
    this.followRenames()
    for (const theirs of pages.theirs)
      if (!this.draftPageOf.theirs.has(theirs)) this.addTheirs(theirs)
  }

  /** Where a file of the conversion belongs in the book. */
  pathInBook(path: string): string {
    if (this.settled.has(path)) return path
    let folder = folderOf(path)
    while (folder && !this.folders.has(folder)) folder = folderOf(folder.slice(0, -1))
    return (this.folders.get(folder) ?? folder) + path.slice(folder.length)
  }

  /** Whether the source has removed the file. */
  isRemoved({ base, theirs }: DraftPage): boolean {
    return base !== undefined && !theirs
  }

  link(entry: DraftEntry): DraftEntry {
    for (const side of SIDES) {
      const block = entry[side]
      if (block) this.entryOf[side].set(block, entry)
    }
    return entry
  }

  private register(draftPage: DraftPage): DraftPage {
    for (const side of SIDES) {
      const page = draftPage[side]
      if (page) this.draftPageOf[side].set(page, draftPage)
    }
    return draftPage
  }

  private addOurs(ours: ParsedPage): void {
    const base = this.toOurs.basePages.get(ours)
    const theirs = base && this.toTheirs.pages.get(base)
    const draftPage = this.register({ path: ours.path, entries: [], base, ours, theirs })
    draftPage.entries = ours.blocks.map((block) => {
      const old = this.toOurs.baseOf.get(block)
      return this.link({
        draftPage,
        base: old,
        ours: block,
        theirs: old && this.toTheirs.sideOf.get(old),
      })
    })
    this.draftPages.push(draftPage)
  }

  /** If the source renames a page, so does the book, unless people have renamed it already. */
  private followRenames(): void {
    const isRenamed = ({ base, theirs, path }: DraftPage): boolean =>
      Boolean(base && theirs && base.path !== theirs.path && path === this.pathInBook(base.path))
    const leaving = new Set(this.draftPages.filter(isRenamed))
    for (const draftPage of this.draftPages)
      if (!leaving.has(draftPage) && !this.isRemoved(draftPage))
        this.taken.set(draftPage.path.toLowerCase(), draftPage)
    for (const draftPage of leaving)
      this.claim(draftPage, this.pathInBook(draftPage.theirs?.path ?? ''))
  }

  private claim(draftPage: DraftPage, path: string): void {
    const { dir, name, ext } = posix.parse(path)
    draftPage.path = path
    for (let number = 2; this.taken.has(draftPage.path.toLowerCase()); number++)
      draftPage.path = posix.join(dir, `${name}-${number}${ext}`)
    this.taken.set(draftPage.path.toLowerCase(), draftPage)
  }

  /** A file that people added and that is a copy of this new page, or occupies its path. */
  private counterpart(theirs: ParsedPage, path: string): DraftPage | undefined {
    const titleOf = (page: ParsedPage | undefined): string | undefined =>
      (page?.blocks.find(({ kind }) => kind === 'heading') ?? page?.blocks[0])?.gist
    const isFree = (draftPage: DraftPage | undefined): draftPage is DraftPage =>
      Boolean(draftPage && !draftPage.base && !draftPage.theirs)
    const there = this.taken.get(path.toLowerCase())
    if (isFree(there)) {
      there.isContested = titleOf(there.ours) !== titleOf(theirs)
      return there
    }
    this.byTitle ??= groupBy(this.draftPages, ({ ours }) => titleOf(ours))
    const gists = new Set(theirs.blocks.map(({ gist }) => gist))
    const isCopy = ({ entries }: DraftPage): boolean =>
      2 * entries.filter(({ ours }) => ours && gists.has(ours.gist)).length > gists.size
    return this.byTitle
      .get(titleOf(theirs))
      ?.find((draftPage) => isFree(draftPage) && isCopy(draftPage))
  }

  private addTheirs(theirs: ParsedPage): void {
    const base = this.toTheirs.basePages.get(theirs)
    const path = this.pathInBook(theirs.path)
    const known = base ? undefined : this.counterpart(theirs, path)
    const draftPage = this.register(Object.assign(known ?? { path, entries: [] }, { base, theirs }))
    if (known) return
    this.claim(draftPage, path)
    this.draftPages.push(draftPage)
  }
}
