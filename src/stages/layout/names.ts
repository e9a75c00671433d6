import { posix } from 'node:path'
import { words } from '../../base/common/collections.js'

export const HOME_PATH = 'index.md'

const MAX_NAME_BYTES = 120
/** mdBook writes pages of these names at the root itself. */
const RESERVED_AT_ROOT = words('index summary print toc 404')
/** mdBook breaks links to a README, and Windows keeps the rest for devices. */
const RESERVED = /^(readme$|(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i

function fitted(name: string): string {
  const letters = [...name.normalize('NFC').replace(/[^\p{L}\p{M}\p{N}._+@-]+/gu, '-')]
  letters.length = Math.min(letters.length, MAX_NAME_BYTES)
  while (Buffer.byteLength(letters.join('')) > MAX_NAME_BYTES) letters.pop()
  return letters.join('')
}

/** A file name that every system, and mdBook's sidebar, can take. */
function safeName(name: string): string {
  const isFit = name.length <= MAX_NAME_BYTES && /^[\w.+@-]*$/.test(name)
  const safe = (isFit ? name : fitted(name)).replace(/^[.-]+|[.-]+$/g, '') || 'page'
  return RESERVED.test(safe) ? safe.replace(/(?=\.|$)/, '-page') : safe
}

export function slug(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{M}\p{N}._]+/gu, '-')
}

/** Where a builder lets the files of a book stand. */
export interface Places {
  /** The builder's own paths. A file that wants one gets a number, as in `a-2.md`. */
  reserved: string[]
  /** The pages that the builder makes by itself, where no redirect can stand. */
  ownPages: string[]
  /** Moves a path that the builder would skip or take for its own file. Other paths stay. */
  relocate(path: string): string
}

export const ANYWHERE: Places = { reserved: [], ownPages: [], relocate: (path) => path }

/** A folder that no builder looks into. With its hyphen, Python cannot import from it. */
export const ASIDE = 'linked-files/'

/** Hands out the paths of a book: renamed as asked, safe, and distinct even where case is not. */
export class Namer {
  /** The `rename` keys that have moved nothing so far. */
  readonly unusedRenames: Set<string>
  private readonly renames: [from: string, to: string][]
  private readonly taken = new Set<string>()
  private readonly nextNumber = new Map<string, number>()
  private readonly folders = new Map<string, string>()

  constructor(
    rename: Record<string, string> = {},
    private readonly places: Places = ANYWHERE,
  ) {
    for (const path of places.reserved) this.taken.add(path)
    this.renames = Object.entries(rename).sort(([left], [right]) => right.length - left.length)
    this.unusedRenames = new Set(Object.keys(rename))
  }

  /** A path for a page or an image that would like `wanted`, which has an extension. */
  claim(wanted: string): string {
    const inside = wanted.split('/').filter((part) => !/^\.{0,2}$/.test(part))
    const asked = posix.parse(this.rename(inside.join('/')))
    // `relocate` must see the safe name, since that is the name that the builder will see.
    const safe = posix.join(this.folder(asked.dir), safeName(asked.name) + asked.ext)
    const { dir, name, ext } = posix.parse(this.places.relocate(safe))
    const folder = this.folder(dir)
    const isReserved = !folder && ext === '.md' && RESERVED_AT_ROOT.has(name.toLowerCase())
    const stem = posix.join(folder, name + (isReserved ? '-page' : ''))

    const key = (stem + ext).toLowerCase()
    let number = this.nextNumber.get(key) ?? 1
    const candidate = (): string => (number === 1 ? stem : `${stem}-${number}`) + ext
    while (this.taken.has(candidate().toLowerCase())) number++
    this.nextNumber.set(key, number)
    this.taken.add(candidate().toLowerCase())
    return candidate()
  }

  /** Folders that differ only in case are one folder on macOS and Windows, so they are here too. */
  private folder(path: string): string {
    let folder = ''
    for (const part of path.split('/').filter(Boolean)) {
      // A folder must not take a name that a page could have.
      const next = posix.join(folder, safeName(part).replace(/\.(?=(md|html)$)/i, '-'))
      folder = this.folders.get(next.toLowerCase()) ?? next
      this.folders.set(next.toLowerCase(), folder)
    }
    return folder
  }

  private rename(path: string): string {
    const extension = posix.extname(path)
    const asPage = (name: string): string =>
      extension === '.md' ? `${name.replace(/\.(md|xml|sgml|docbook|dbk)$/, '')}.md` : name
    for (const [from, to] of this.renames) {
      const folder = from.replace(/(?<=[^/])$/, '/')
      const isFile = asPage(from) === path && !to.endsWith('/') && to !== ''
      if (!isFile && !path.startsWith(folder) && asPage(from) !== path) continue
      this.unusedRenames.delete(from)
      if (isFile) return asPage(to).endsWith(extension) ? asPage(to) : to + extension
      return posix.join(
        to,
        path.startsWith(folder) ? path.slice(folder.length) : posix.basename(path),
      )
    }
    return path
  }
}
