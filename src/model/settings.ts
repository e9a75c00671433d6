export const TARGETS = ['mdbook', 'mdbook-0.5', 'github'] as const
export const WRAPS = ['keep', 'none'] as const
export const REDIRECTS = ['single-page', 'chunked'] as const

/** The Markdown dialect and folder layout to write. */
export type Target = (typeof TARGETS)[number]

/** What `migrate.json` can say. */
export interface Settings {
  /** The title of a book whose source has none, such as a folder of reference pages. */
  title?: string
  /** Keep what matches: `{ condition: 'manual', os: 'linux;bsd' }`. */
  profile?: Record<string, string>
  /** Entities, defined ahead of the source's own, and stand-ins for missing included files. */
  entities?: Record<string, string>
  /** Moves pages and folders: `{ 'packages/': 'package-management/' }`. */
  rename?: Record<string, string>
  /** Gives pages to sections down to this depth. */
  splitDepth?: number
  /** The language of listings that name none, by element: `{ programlisting: 'sql' }`. */
  languages?: Record<string, string>
  /** Where man pages outside the book live, with `{name}` and `{volume}` to fill in. */
  manUrl?: string
  /** Generated words: `{ note: 'Remark' }`. */
  labels?: Record<string, string>
  /** Treats one element as another: `{ setting: 'varname' }`. */
  elements?: Record<string, string>
  target?: Target
  /** `keep` the source's line breaks, or `none` for a line per paragraph. */
  wrap?: (typeof WRAPS)[number]
  /** Gives reference pages top-level sections and no title, for building man pages. */
  manHeadings?: boolean
  /** Keeps XML comments and remarks as HTML comments. */
  keepComments?: boolean
  /** Redirects from the addresses that the DocBook XSL stylesheets published. */
  redirects?: (typeof REDIRECTS)[number][]
}

/** A setting's value for a key from the source, which may be a name such as `constructor`. */
export function lookUp(table: Record<string, string> | undefined, key: string): string | undefined {
  return table && Object.hasOwn(table, key) ? table[key] : undefined
}
