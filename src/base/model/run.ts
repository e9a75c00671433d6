// What code asks of a run, and what it gets back. These types are public.
import type { VFileMessage } from 'vfile-message'

/** What to do with a manual, beside how to convert it. Each is the flag of the same name. */
export interface Tasks {
  /** The folder to write the book to, or a `.md` file for one page. */
  out?: string | undefined
  /** Overwrites files that were edited, or that docbook-migrate did not write. */
  force?: boolean | undefined
  /** Works out the changes, and writes none of them. */
  dryRun?: boolean | undefined
  /** The earlier DocBook, or a golden folder of it. The changes since then are merged into `out`. */
  base?: string | undefined
  /** A golden folder to compare with, or a `.md` file for one page. */
  golden?: string | undefined
  /** Makes the golden files match. */
  update?: boolean | undefined
  /** The old HTML site, to compare with and to redirect from. */
  published?: string | undefined
  /** The book that a single page belongs to. */
  book?: string | undefined
  /** The settings file, if it is not the `migrate.json` beside the input. */
  config?: string | undefined
  /** A file to write the HTML report to. */
  report?: string | undefined
  /** Counts a warning as a finding. */
  strict?: boolean | undefined
}

/** Told often what the run is doing: `reading`, `trying`, `converting`, `translating`, `checking`, `merging` or `writing`. */
export type Progress = (activity: string, done?: number, total?: number) => void

/** One kind of thing that the source says and the Markdown does not. */
export interface NotCarried {
  what: string
  count: number
  /** The first place. */
  file: string
  line: number
  column: number
}

/** A file in which a conversion differs from a golden folder. */
export interface Difference {
  /** Relative to the golden folder. */
  path: string
  /** `new` if the golden folder lacks the file, `missing` if the conversion does. */
  status: 'changed' | 'new' | 'missing'
  /** What `git apply` takes to bring the golden file up to date. */
  patch: string
}

/** A place where the book and the source disagree. */
export interface Conflict {
  /** The file of the book, and the line of the first marker. An image has no line. */
  file: string
  line: number | null
  /** The place in the DocBook, as `file:line`. Null for an image, and for markers that an earlier run left. */
  source: string | null
}

export interface MergedFile {
  path: string
  status: 'changed' | 'new' | 'removed' | 'moved'
  movedFrom: string | null
}

/** What became of one language's translations. */
export interface Translated {
  /** As the new toolchain calls it. */
  language: string
  /** The new PO file, in the book. */
  path: string
  translations: number
  /** Those that are not carried are obsolete messages in the new file. */
  carried: number
  /** How many of those carried are fuzzy. */
  fuzzy: number
  /** Why the others are not. `outdated` ones translate a text that the manual does not have. */
  left: Record<'outdated' | 'broken' | 'listings' | 'indexTerms' | 'other', number>
}

export interface Counts {
  pages: number
  links: number
  warnings: number
  errors: number
  /** Markers and placeholders in place of content. */
  gaps: number
  /** Null where the check or the merge was not asked for. */
  losses: number | null
  differences: number | null
  conflicts: number | null
}

/** The fields of `--format json`. One that does not apply to the run is null. */
export interface Result {
  /** What the command would exit with: 1 for a loss, a difference or a conflict. */
  exitCode: number
  counts: Counts
  /** The cause of most gaps, with its remedy. */
  firstStep: string | null
  messages: VFileMessage[]
  pages: { path: string; sources: string[] }[]
  notCarried: NotCarried[] | null
  translations: Translated[] | null
  checked: { passages: number; listings: number; ids: number; references: number } | null
  published: { pages: number; passages: number; images: number; redirects: number } | null
  /** A file that moved is a `missing` one and a `new` one, and the latter has `movedFrom`. */
  differences: (Difference & { movedFrom?: string })[] | null
  written: { written: number; unchanged: number; removed: number } | null
  merge: { base: string; files: MergedFile[]; conflicts: Conflict[] } | null
  /** What a dry run would have changed, for `git apply`. */
  patch: string | null
  /** A single page that has no file to go to. */
  markdown: string | null
}
