// A parsed file, its DTD, and what parsing one needs from the run.

import type { Budget } from '../../../base/messages/budget.js'
import type { Build } from '../../../base/model/build.js'
import type { Element, Place, SourceFile } from '../../../base/model/tree.js'
import type { Disk } from '../files/disk.js'
import type { Notice, Span, Unreadable } from '../files/problem.js'
import type { AttributeDeclaration, ElementDeclaration } from './declarations.js'
import type { ExternalId, Locator } from './locator.js'
import type { UserEntities } from './user-entities.js'
import type { Variables } from './variables.js'

/** `isData` says that markup in it is text, as in SGML's CDATA entities. */
export type Entity = ({ value: Span } | ExternalId) & { isData?: boolean }

/** A file that is not there. */
export interface Gap {
  id: ExternalId
  /** The name under which `--entity` can stand in for it, if it holds content. */
  standIn?: string
  place: Place
}

export interface Dtd {
  isSgml: boolean
  /** Whether it is, or builds on, a DocBook DTD for SGML. */
  namesSgmlDocBook: boolean
  entities: Map<string, Entity>
  parameters: Map<string, Entity>
  /** By element name, the attributes that this DTD adds to the standard one. */
  attributes: Map<string, AttributeDeclaration[]>
  /** Element declarations. Kept only for SGML, where they decide where an element ends. */
  elements: Map<string, ElementDeclaration>
  /** The files that it was read from. */
  files: Set<string>
  missing: Gap[]
  notices: Notice[]
}

export function emptyDtd(isSgml = false): Dtd {
  return {
    isSgml,
    namesSgmlDocBook: false,
    entities: new Map(),
    parameters: new Map(),
    attributes: new Map(),
    elements: new Map(),
    files: new Set(),
    missing: [],
    notices: [],
  }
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
  notices: Notice[]
  gaps: Gap[]
  undefinedEntities: Map<string, Place>
}

export function emptyDocument(path: string, dtd: Dtd): Document {
  return {
    path,
    root: undefined,
    dtd,
    includes: [],
    entityFiles: new Set(),
    problems: [],
    notices: [],
    gaps: [],
    undefinedEntities: new Map(),
  }
}

export interface Sources {
  readonly disk: Disk
  readonly locator: Locator
  readonly userEntities: UserEntities
  readonly variables: Variables
  readonly build: Build
  /** The values, by name, of the entities in use whose whole value the build replaces. */
  readonly openEntities: Map<string, string>
  readonly entityBudget: Budget
  readonly includeBudget: Budget
  /** An entity that the document does not declare, from a file beside it. */
  strayEntity(name: string, document: Document, place: Place): Entity | undefined
  /** Reads a file of markup. `reader` is the document or DTD that needs it and gets the notices. */
  source(
    path: string,
    where: Place | string,
    reader: { isSgml: boolean; notices: Notice[] },
  ): SourceFile
}
