// The files that hold what the pages include. They mirror the files of the source.
import { posix } from 'node:path'
import { memo } from '../../base/common/collections.js'
import { relativePath } from '../../base/common/paths.js'
import { type Files, INCLUDES } from '../../base/model/files.js'
import type { Piece } from '../../base/model/pieces.js'
import { Namer } from '../layout/names.js'
import type { Reuse } from './reuse.js'

/** One text, and where it is kept. */
export interface StoredText {
  path: string
  /** Its name among the entries of its file. */
  section: string
  text: string
}

export class Store {
  private readonly namer = new Namer()
  private readonly sources = new Map<string, { path: string; names: Map<string, number> }>()
  private readonly entries = new Map<string, StoredText[]>()

  constructor(
    private readonly folder: string,
    private readonly reuse: Reuse,
  ) {}

  /** Finds a place for a piece. Its text is filled in later, since it may include others. */
  add({ kind, origin, name }: Piece): StoredText {
    const claim = (path: string): { path: string; names: Map<string, number> } => ({
      path:
        INCLUDES +
        this.namer.claim(path.replace(/(\.[^/]*)$/, (end) => end.replace(/[^\w.]/g, '-'))),
      names: new Map(),
    })
    const mirrored = (): string => relativePath(this.folder, origin)
    const { path, names } =
      kind === 'variable'
        ? claim(`${name.replace(/\.txt$/, '')}.txt`)
        : kind === 'listing'
          ? claim(mirrored())
          : memo(this.sources, origin, () => {
              const { dir, name } = posix.parse(mirrored())
              return claim(posix.join(dir, `${name}.md`))
            })
    const base = this.reuse
      .sectionName(name.replace(/[^\w-]+/g, '-'))
      .replace(/-\d+$/, (end) => `_${end.slice(1)}`)
    const number = (names.get(base) ?? 0) + 1
    names.set(base, number)
    const entry = { path, section: number > 1 ? `${base}-${number}` : base, text: '' }
    memo(this.entries, path, (): StoredText[] => []).push(entry)
    return entry
  }

  /** An entry that has a file to itself needs no name there. */
  sectionOf({ path, section }: StoredText): string | undefined {
    return this.entries.get(path)?.length === 1 ? undefined : section
  }

  files(): Files {
    const textOf = (entry: StoredText): string => {
      const section = this.sectionOf(entry)
      return `${section === undefined ? entry.text : this.reuse.section(section, entry.text)}\n`
    }
    return new Map([...this.entries].map(([path, all]) => [path, all.map(textOf).join('\n')]))
  }
}
