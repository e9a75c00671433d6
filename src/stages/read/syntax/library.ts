// The documents of one run, each read once, as XML or as SGML.

import { dirname } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import { sourceFromText } from '../../../base/disk/source.js'
import { isDivision } from '../../../base/docbook/vocabulary.js'
import { say } from '../../../base/messages/wording.js'
import type { Build } from '../../../base/model/build.js'
import {
  createElement,
  type Element,
  FRAGMENT,
  isBlank,
  isElement,
  type Node,
  type Place,
  type SourceFile,
} from '../../../base/model/tree.js'
import { extensionOf } from '../../../base/web/media.js'
import type { Checkout } from '../files/checkout.js'
import { decode, decodeLoosely, decodeMixed, needsEncoding } from '../files/decode.js'
import type { Disk } from '../files/disk.js'
import { pointerBudget, repeatBudget } from '../files/limits.js'
import { malformed, type Notice, type Span, Unreadable } from '../files/problem.js'
import { isTemplate, withoutOpenDtd } from '../files/templates.js'
import {
  type Document,
  type Dtd,
  type Entity,
  emptyDocument,
  emptyDtd,
  type Sources,
} from './document.js'
import { readDtd } from './dtd.js'
import { Expander, markOpener } from './entities.js'
import { Filler } from './filler.js'
import { Locator } from './locator.js'
import { NAMESPACES } from './namespaces.js'
import { buildTree, parseContent } from './parse.js'
import { afterDeclaration, type Doctype, licencesOf, splitProlog } from './prolog.js'
import { detectSyntax } from './sgml/detect.js'
import { readSgml } from './sgml/reader.js'
import { StrayEntities } from './stray-entities.js'
import { ILLEGAL_CHARACTER, withVisibleControls } from './tokens.js'
import { UserEntities } from './user-entities.js'
import { Variables } from './variables.js'

export interface LibraryOptions {
  entities?: Record<string, string>
  encoding?: string
  syntax?: 'sgml'
  catalogs?: string[]
  variables?: string[]
  /** For `--init`: entities whose names match this are treated as variables too. */
  variablePattern?: RegExp
  onRead?(path: string): void
}

interface SyntaxReader {
  isSgml: boolean
  notices: Notice[]
}

/** As much of a file as may come before its DOCTYPE. */
const HEAD_BYTES = 65_536
/** An XML declaration, or an element with no DOCTYPE before it, shows in this much. */
const DECLARATION_BYTES = 256

export class Library implements Sources {
  readonly locator: Locator
  readonly userEntities: UserEntities
  readonly variables: Variables
  readonly entityBudget = repeatBudget()
  readonly includeBudget = repeatBudget()
  readonly pointerBudget = pointerBudget()
  readonly filler: Filler
  readonly openEntities = new Map<string, string>()
  /** The DTD for files with no DOCTYPE, since fragments use the entities of their book. */
  bookDtd: Dtd | undefined
  private readonly documents = new Map<string, Document>()
  private readonly owners = new WeakMap<Element, Document>()
  private readonly strays = new StrayEntities(this)
  private readonly sharedDtds = new Map<string, Dtd>()

  constructor(
    readonly disk: Disk,
    readonly checkout: Checkout,
    readonly build: Build,
    private readonly options: LibraryOptions,
  ) {
    this.locator = new Locator(disk, checkout, options.catalogs)
    const { variables = [], variablePattern } = options
    this.variables = new Variables(
      (name) => variables.includes(name) || variablePattern?.test(name) === true,
    )
    this.userEntities = new UserEntities(options.entities)
    this.filler = new Filler(this.userEntities, this.variables, build.placeholders)
  }

  source(path: string, where: Place | string, reader: SyntaxReader): SourceFile {
    return this.markupFrom(path, this.read(path, where), reader)
  }

  strayEntity(name: string, document: Document, place: Place): Entity | undefined {
    return this.strays.find(name, document, place)
  }

  /** The content of a file that is included as text. */
  text(path: string, where: Place, stated?: string): string {
    const bytes = this.read(path, where)
    const file = decode(
      path,
      bytes,
      stated ?? (needsEncoding(bytes) ? this.options.encoding : undefined),
    )
    return this.filler.inText(file)
  }

  /** The document at a real path. `where` is the reference to it. */
  document(path: string, where: Place | string = path): Document {
    return memo(this.documents, path, () => this.parse(path, () => this.read(path, where)))
  }

  /** A document that is not on disk, such as standard input. */
  add(path: string, content: string | Buffer): Document {
    this.countAsRead(content.length)
    const document = this.parse(path, () => content)
    this.documents.set(path, document)
    return document
  }

  /** The document that an include is a part of, also where it stands in an entity's file. */
  ownerOf(include: Element): Document | undefined {
    return this.owners.get(include)
  }

  /** The DTD that each file was read with. */
  dtdsByFile(): Map<string, Dtd> {
    return new Map(
      [...this.documents.values()].flatMap(({ path, entityFiles, dtd }) =>
        [path, ...entityFiles].map((file) => [file, dtd] as const),
      ),
    )
  }

  private read(path: string, where: Place | string): Buffer {
    this.options.onRead?.(path)
    const bytes = this.disk.read(path, where)
    this.countAsRead(bytes.length)
    return bytes
  }

  private countAsRead(length: number): void {
    for (const budget of [this.entityBudget, this.includeBudget, this.pointerBudget])
      budget.grant(length)
  }

  private markupFrom(path: string, content: string | Buffer, reader: SyntaxReader): SourceFile {
    const file =
      typeof content === 'string'
        ? sourceFromText(path, content)
        : this.decodeMarkup(path, content, reader)
    if (isTemplate(path)) file.text = withoutOpenDtd(file.text)
    file.text = this.filler.inMarkup(file)
    const offset = reader.isSgml ? file.text.search(ILLEGAL_CHARACTER) : -1
    if (offset >= 0) {
      const reason = 'this file has control characters, which are shown as symbols such as ␛'
      reader.notices.push({
        severity: 'warning',
        ruleId: 'control-character',
        reason,
        where: { file, offset },
      })
      file.text = withVisibleControls(file.text)
    }
    file.licences = licencesOf(file.text)
    return file
  }

  /** SGML cannot declare an encoding, and DocBook's was Latin-1. */
  private decodeMarkup(path: string, bytes: Buffer, { isSgml, notices }: SyntaxReader): SourceFile {
    const { encoding } = this.options
    if (!(isSgml || encoding) || !needsEncoding(bytes)) return decode(path, bytes)
    const mixed = encoding ? undefined : decodeMixed(path, bytes)
    if (mixed) {
      const reason =
        'this file is UTF-8 but for some bytes, which are read as Latin-1; check them, or pass --encoding'
      const where = { file: mixed.file, offset: mixed.firstStray }
      notices.push({ severity: 'note', ruleId: 'guessed-encoding', reason, where })
      return mixed.file
    }
    const file = decode(path, bytes, encoding ?? 'windows-1252')
    const reason =
      'this file is not UTF-8, so it is read as Latin-1; if its letters look wrong, pass --encoding'
    const where = { file, offset: file.text.search(/[^\0-\x7F]/) }
    if (!encoding) notices.push({ severity: 'note', ruleId: 'guessed-encoding', reason, where })
    return file
  }

  private parse(path: string, load: () => string | Buffer): Document {
    let document: Document
    try {
      document = this.parseInItsSyntax(path, load())
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      document = { ...emptyDocument(path, emptyDtd()), problems: [error] }
    }
    for (const include of document.includes) this.owners.set(include, document)
    return document
  }

  private parseInItsSyntax(path: string, content: string | Buffer): Document {
    const headOf = (bytes: Buffer): string => {
      const start = decodeLoosely(bytes.subarray(0, DECLARATION_BYTES))
      const settles = afterDeclaration(start) > 0 || /^\s*<[a-z]/i.test(start)
      return settles ? start : decodeLoosely(bytes.subarray(0, HEAD_BYTES))
    }
    const head = typeof content === 'string' ? content : headOf(content)
    const stated = extensionOf(path).startsWith('svg') ? undefined : this.options.syntax
    const syntax =
      stated ??
      detectSyntax(path, head.replace(/^\uFEFF/, ''), this.bookDtd?.isSgml ? 'sgml' : 'xml')
    const document = this.parseAs(path, content, syntax === 'sgml')
    const isXml = !document.problems.length && !/[A-Z]/.test(document.root?.name ?? '')
    if (syntax !== 'either' || isXml) return document
    const asSgml = this.parseAs(path, content, true)
    return asSgml.dtd.namesSgmlDocBook ? asSgml : document
  }

  private parseAs(path: string, content: string | Buffer, isSgml: boolean): Document {
    const { bookDtd = emptyDtd() } = this
    const document = emptyDocument(
      path,
      bookDtd.isSgml === isSgml ? bookDtd : { ...bookDtd, isSgml },
    )
    try {
      const file = this.markupFrom(path, content, { isSgml, notices: document.notices })
      const { doctype, body } = splitProlog(file, isSgml)
      if (doctype) document.dtd = this.dtdOf(doctype)
      const expander = new Expander(document, this)
      const nodes = isSgml ? readSgml(body, document, expander) : readXml(body, expander)
      markOpener(nodes)
      document.root = rootOf(nodes, body, doctype)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      document.problems.push(error)
    }
    return document
  }

  private dtdOf(doctype: Doctype): Dtd {
    const read = (): Dtd => readDtd(doctype, this)
    // Identical XML DOCTYPEs in a folder share a parsed DTD, if they declare no general entity.
    if (doctype.isSgml || /<!ENTITY\s+[^%\s]/.test(doctype.text)) return read()
    return memo(this.sharedDtds, `${dirname(doctype.file.path)}\0${doctype.text}`, read)
  }
}

function readXml(body: Span, expander: Expander): Node[] {
  const nodes: Node[] = []
  buildTree(parseContent(body), nodes, { bindings: NAMESPACES, depth: 0, base: '' }, expander)
  return nodes
}

function rootOf(nodes: Node[], body: Place, doctype: Doctype | undefined): Element {
  const content = nodes.filter((node) => (isElement(node) ? node.name[0] !== '#' : !isBlank(node)))
  const root = content.find(isElement)
  if (!root) throw malformed('there is no element here; is this a DocBook file?', body)
  const stray = content.find((node) => node !== root)
  if (stray === undefined) return root
  // A build may put the tags of the root around a file that starts with its metadata.
  const wrapper = /^(book|article|set)info$/.exec(root.name)?.[1]
  const isBody = wrapper && content.some((node) => isElement(node) && isDivision(node))
  if (!doctype) return createElement(isBody ? wrapper : FRAGMENT, root, {}, nodes)
  const { file } = body
  const place = isElement(stray) ? stray : { file, offset: file.text.lastIndexOf(stray.trim()) }
  const reason = say`content stands outside the root element <${root.name}>; move it inside`
  throw malformed(reason, place.offset < 0 ? root : place)
}
