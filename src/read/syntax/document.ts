// A parsed file, and what parsing one needs from the run.
import type { Budget } from '../../model/budget.js'
import type { Element, Place, SourceFile } from '../../model/tree.js'
import type { Disk } from '../files/disk.js'
import type { Unreadable } from '../files/problem.js'
import type { Dtd, Entity } from './dtd.js'

/** A file of content that is not there. */
export interface Gap {
  file: string
  /** The name under which `--entity` can stand in for it. */
  standIn: string
  place: Place
}

/** A parsed file with its entities expanded and its includes still in place. */
export interface Document {
  path: string
  /** Absent if the file cannot be read. A fragment, if it has no single root. */
  root: Element | undefined
  dtd: Dtd
  includes: Element[]
  entityFiles: Set<string>
  // These are reported only if the document is used.
  problems: Unreadable[]
  gaps: Gap[]
  undefinedEntities: Map<string, Place>
}

export interface Sources {
  readonly disk: Disk
  readonly userEntities: Map<string, Entity>
  readonly entityBudget: Budget
  readonly includeBudget: Budget
  source(path: string, where: Place | string): SourceFile
}
