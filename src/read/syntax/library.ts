import { dirname } from 'node:path'
import { memo } from '../../model/collections.js'
import {
  createElement,
  type Element,
  FRAGMENT,
  isBlank,
  isElement,
  type Node,
  type Place,
  type SourceFile,
} from '../../model/tree.js'
import { decode } from '../files/decode.js'
import type { Disk } from '../files/disk.js'
import { repeatBudget } from '../files/limits.js'
import { malformed, Unreadable } from '../files/problem.js'
import type { Document, Sources } from './document.js'
import { type Dtd, type Entity, emptyDtd, readDtd } from './dtd.js'
import { Expander, markOpener, userEntity } from './entities.js'
import { NAMESPACES } from './namespaces.js'
import { buildTree, parseContent } from './parse.js'
import { type Doctype, licencesOf, splitProlog } from './prolog.js'

/** The documents of one run, each read once. */
export class Library implements Sources {
  readonly userEntities: Map<string, Entity>
  readonly entityBudget = repeatBudget()
  readonly includeBudget = repeatBudget()
  /** What a file with no DOCTYPE gets: fragments use the entities of their book. */
  bookDtd: Dtd | undefined
  private readonly documents = new Map<string, Document>()
  private readonly sharedDtds = new Map<string, Dtd>()

  constructor(
    readonly disk: Disk,
    entities: Record<string, string> = {},
    private readonly onRead?: (path: string) => void,
  ) {
    this.userEntities = new Map(
      Object.entries(entities).map(([name, value]) => [name, userEntity(name, value)]),
    )
  }

  source(path: string, where: Place | string, encoding?: string): SourceFile {
    this.onRead?.(path)
    const file = decode(path, this.disk.read(path, where), encoding)
    file.licences = licencesOf(file.text)
    this.countAsRead(file.text.length)
    return file
  }

  /** The document at a real path. `where` is the reference to it. */
  document(path: string, where: Place | string = path): Document {
    return memo(this.documents, path, () => this.parse(path, () => this.source(path, where)))
  }

  /** A document that is not on disk, such as standard input. */
  add(file: SourceFile): Document {
    file.licences = licencesOf(file.text)
    this.countAsRead(file.text.length)
    const document = this.parse(file.path, () => file)
    this.documents.set(file.path, document)
    return document
  }

  countAsRead(length: number): void {
    this.entityBudget.grant(length)
    this.includeBudget.grant(length)
  }

  private parse(path: string, load: () => SourceFile): Document {
    const document: Document = {
      path,
      root: undefined,
      dtd: this.bookDtd ?? emptyDtd(),
      includes: [],
      entityFiles: new Set(),
      problems: [],
      gaps: [],
      undefinedEntities: new Map(),
    }
    try {
      const { doctype, body } = splitProlog(load())
      if (doctype) document.dtd = this.dtdOf(doctype)
      const nodes: Node[] = []
      const scope = { bindings: NAMESPACES, depth: 0, base: '' }
      buildTree(parseContent(body), nodes, scope, new Expander(document, this))
      markOpener(nodes)
      document.root = rootOf(nodes, body, doctype)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      document.problems.push(error)
    }
    return document
  }

  private dtdOf(doctype: Doctype): Dtd {
    const read = (): Dtd => readDtd(doctype, this.disk, this.entityBudget)
    // Pages that only pull in the same files share what those declare.
    if (/<!ENTITY\s+[^%\s]/.test(doctype.text)) return read()
    return memo(this.sharedDtds, `${dirname(doctype.file.path)}\0${doctype.text}`, read)
  }
}

function rootOf(nodes: Node[], body: Place, doctype: Doctype | undefined): Element {
  const content = nodes.filter((node) => (isElement(node) ? node.name[0] !== '#' : !isBlank(node)))
  const root = content.find(isElement)
  if (!root) throw malformed('there is no element here; is this a DocBook file?', body)
  const stray = content.find((node) => node !== root)
  if (stray === undefined) return root
  if (!doctype) return createElement(FRAGMENT, root, {}, nodes)
  const { file } = body
  const place = isElement(stray) ? stray : { file, offset: file.text.lastIndexOf(stray.trim()) }
  const reason = `content stands outside the root element <${root.name}>; move it inside`
  throw malformed(reason, place.offset < 0 ? root : place)
}
