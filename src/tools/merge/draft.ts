// The merged book while it is worked out: which files it has, and which blocks stand in each.
import { posix } from 'node:path'
import { groupBy } from '../../base/common/collections.js'
import type { Alignment } from './align.js'
import { type Block, type Page, SIDES, type Sides } from './page.js'

/** One block in its three states. A side that lacks it has added, removed or never had it. */
export interface Entry extends Partial<Sides<Block>> {
  sheet: Sheet
  /** Whether one side added the block in text that the other removed, or to a contested file. */
  isOrphan?: boolean
}

/** One file in its three states. */
export interface Sheet extends Partial<Sides<Page>> {
  path: string
  entries: Entry[]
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
  readonly sheets: Sheet[] = []
  readonly sheetOf: Sides<Map<Page, Sheet>> = {
    base: new Map(),
    ours: new Map(),
    theirs: new Map(),
  }
  readonly entryOf: Sides<Map<Block, Entry>> = {
    base: new Map(),
    ours: new Map(),
    theirs: new Map(),
  }
  private byTitle: Map<string | undefined, Sheet[]> | undefined
  private readonly folders: Map<string, string>
  /** By path in lower case, since some disks do not tell the cases apart. */
  private readonly taken = new Map<string, Sheet | undefined>()

  /** `settled` has the paths of the files that are the same on all sides, and so are not in `pages`. */
  constructor(
    readonly pages: Sides<Page[]>,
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
    for (const theirs of pages.theirs) if (!this.sheetOf.theirs.has(theirs)) this.addTheirs(theirs)
  }

  /** Where a file of the conversion belongs in the book. */
  pathInBook(path: string): string {
    if (this.settled.has(path)) return path
    let folder = folderOf(path)
    while (folder && !this.folders.has(folder)) folder = folderOf(folder.slice(0, -1))
    return (this.folders.get(folder) ?? folder) + path.slice(folder.length)
  }

  /** Whether the source has removed the file. */
  isRemoved({ base, theirs }: Sheet): boolean {
    return base !== undefined && !theirs
  }

  link(entry: Entry): Entry {
    for (const side of SIDES) {
      const block = entry[side]
      if (block) this.entryOf[side].set(block, entry)
    }
    return entry
  }

  private register(sheet: Sheet): Sheet {
    for (const side of SIDES) {
      const page = sheet[side]
      if (page) this.sheetOf[side].set(page, sheet)
    }
    return sheet
  }

  private addOurs(ours: Page): void {
    const base = this.toOurs.basePages.get(ours)
    const theirs = base && this.toTheirs.pages.get(base)
    const sheet = this.register({ path: ours.path, entries: [], base, ours, theirs })
    sheet.entries = ours.blocks.map((block) => {
      const old = this.toOurs.baseOf.get(block)
      return this.link({
        sheet,
        base: old,
        ours: block,
        theirs: old && this.toTheirs.sideOf.get(old),
      })
    })
    this.sheets.push(sheet)
  }

  /** A page follows the source to its new path, unless people have given it one of their own. */
  private followRenames(): void {
    const isRenamed = ({ base, theirs, path }: Sheet): boolean =>
      Boolean(base && theirs && base.path !== theirs.path && path === this.pathInBook(base.path))
    const leaving = new Set(this.sheets.filter(isRenamed))
    for (const sheet of this.sheets)
      if (!leaving.has(sheet) && !this.isRemoved(sheet))
        this.taken.set(sheet.path.toLowerCase(), sheet)
    for (const sheet of leaving) this.claim(sheet, this.pathInBook(sheet.theirs?.path ?? ''))
  }

  private claim(sheet: Sheet, path: string): void {
    const { dir, name, ext } = posix.parse(path)
    sheet.path = path
    for (let number = 2; this.taken.has(sheet.path.toLowerCase()); number++)
      sheet.path = posix.join(dir, `${name}-${number}${ext}`)
    this.taken.set(sheet.path.toLowerCase(), sheet)
  }

  /** A file that people added and that is a copy of this new page, or occupies its path. */
  private counterpart(theirs: Page, path: string): Sheet | undefined {
    const titleOf = (page: Page | undefined): string | undefined =>
      (page?.blocks.find(({ kind }) => kind === 'heading') ?? page?.blocks[0])?.gist
    const isFree = (sheet: Sheet | undefined): sheet is Sheet =>
      Boolean(sheet && !sheet.base && !sheet.theirs)
    const there = this.taken.get(path.toLowerCase())
    if (isFree(there)) {
      there.isContested = titleOf(there.ours) !== titleOf(theirs)
      return there
    }
    this.byTitle ??= groupBy(this.sheets, ({ ours }) => titleOf(ours))
    const gists = new Set(theirs.blocks.map(({ gist }) => gist))
    const isCopy = ({ entries }: Sheet): boolean =>
      2 * entries.filter(({ ours }) => ours && gists.has(ours.gist)).length > gists.size
    return this.byTitle.get(titleOf(theirs))?.find((sheet) => isFree(sheet) && isCopy(sheet))
  }

  private addTheirs(theirs: Page): void {
    const base = this.toTheirs.basePages.get(theirs)
    const path = this.pathInBook(theirs.path)
    const known = base ? undefined : this.counterpart(theirs, path)
    const sheet = this.register(Object.assign(known ?? { path, entries: [] }, { base, theirs }))
    if (known) return
    this.claim(sheet, path)
    this.sheets.push(sheet)
  }
}
