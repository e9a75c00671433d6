import { basename, dirname } from 'node:path'
import { memo } from '../../model/collections.js'
import { missingMarker } from '../../model/manual.js'
import { displayPath } from '../../model/paths.js'
import { sourceFromText } from '../../model/source.js'
import {
  child,
  type Element,
  isElement,
  type Node,
  type Place,
  type SourceFile,
  topNodes,
} from '../../model/tree.js'
import { decodeUrl } from '../../model/urls.js'
import { isRemote, pathOf } from '../files/disk.js'
import { ReferenceStack } from '../files/limits.js'
import { Unreadable } from '../files/problem.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import { ILLEGAL_CHARACTER } from '../syntax/tokens.js'
import type { Findings } from './findings.js'
import type { TreeAccess } from './xpath.js'
import { BadPointer, resolvePointer } from './xpointer.js'

const folders = new WeakMap<SourceFile, string>()

/** The folder that an element's references are relative to. */
export function baseFolder(element: Element): string {
  const folder = memo(folders, element.file, () => dirname(element.file.path))
  const base = element.attributes['xml:base']
  return base && !isRemote(base) ? pathOf(base.replace(/[^/]*$/, ''), folder) : folder
}

/** What an `xi:include` asks for. libxml2 also takes the pointer after `#` in the `href`. */
export function requestOf(include: Element): { href: string; pointer: string | undefined } {
  const { href = '', xpointer, fragid } = include.attributes
  const hash = href.indexOf('#')
  if (hash < 0) return { href, pointer: xpointer ?? fragid }
  return { href: href.slice(0, hash), pointer: xpointer ?? decodeUrl(href.slice(hash + 1)) }
}

/** Finds what includes stand for. The nodes it returns may hold further includes. */
export class Includer {
  private readonly selections = new Map<string, Node[]>()
  private readonly texts = new Map<string, string>()
  private readonly stack = new ReferenceStack()
  private readonly selecting = new Set<Element>()

  constructor(
    private readonly library: Library,
    private readonly findings: Findings,
  ) {}

  resolve(include: Element): Node[] {
    const { href, pointer } = requestOf(include)
    const folder = baseFolder(include)
    const path = href ? this.library.disk.find(href, folder) : include.file.path
    const fallback = child(include, 'xi:fallback')?.children
    if (!path) return this.standIn(href, include) ?? fallback ?? this.gap(href, include)
    if (include.attributes.parse === 'text') return [this.text(path, include)]

    const document = this.library.document(path, include)
    this.findings.use(document)
    if (!document.root) return [missingMarker(href)]
    if (pointer === undefined) return topNodes(document.root)
    const selected = this.select(document.root, pointer, include)
    if (selected.length) return selected
    if (fallback) return fallback
    const reason = `the pointer ${pointer} selects nothing in ${displayPath(path)}; correct it`
    this.findings.messages.warn('missing-pointer', reason, include)
    return [missingMarker(`${href}#${pointer}`)]
  }

  /** The content of a text file, for `parse="text"` and `textdata`. */
  text(path: string, element: Element): string {
    const { encoding } = element.attributes
    try {
      const text = memo(this.texts, `${encoding} ${path}`, () =>
        this.withVisibleControls(this.library.source(path, element, encoding).text, element),
      )
      // A one-line file is a value, such as a version: its final line break is not part of it.
      return text.indexOf('\n') === text.length - 1 && !isLineOfItsOwn(element)
        ? text.slice(0, -1)
        : text
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.findings.fail(error)
      return missingMarker(basename(path))
    }
  }

  /** Reports a missing file, and returns its marker. */
  gap(href: string, element: Element): Node[] {
    const file = isRemote(href) ? href : displayPath(pathOf(href, baseFolder(element)))
    this.findings.gap({ file, standIn: basename(href), place: element })
    return [missingMarker(basename(href))]
  }

  /** What the user gave with `--entity FILE=…` for a file that is missing. */
  standIn(href: string, element: Element): Node[] | undefined {
    const entity =
      this.library.userEntities.get(href) ?? this.library.userEntities.get(basename(href))
    if (!entity || !('value' in entity)) return undefined
    const source = sourceFromText(entity.value.file.path, `<value>${entity.value.text}</value>`)
    const document = this.library.add(source)
    this.findings.use(document)
    return document.root?.children ?? this.gap(href, element)
  }

  private withVisibleControls(text: string, place: Place): string {
    if (!ILLEGAL_CHARACTER.test(text)) return text
    const reason = 'the included text has control characters, which are shown as symbols such as ␛'
    this.findings.messages.warn('control-character', reason, place)
    return text.replace(new RegExp(ILLEGAL_CHARACTER, 'g'), (character) =>
      character < ' ' ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : '\uFFFD',
    )
  }

  private select(root: Element, pointer: string, include: Element): Node[] {
    this.selecting.add(include)
    try {
      return memo(this.selections, `${root.file.path}#${pointer}`, () =>
        this.stack.within(include, pointer, include, () =>
          resolvePointer(root, pointer, this.accessFor(include)),
        ),
      )
    } catch (error) {
      if (!(error instanceof BadPointer)) throw error
      const reason = `the pointer ${pointer} is malformed (${error.message}); correct it`
      this.findings.fail(new Unreadable('malformed-pointer', reason, include))
      return [missingMarker(pointer)]
    } finally {
      this.selecting.delete(include)
    }
  }

  /** A pointer sees its document with each include resolved once, which rules out cycles. */
  private accessFor(place: Place): TreeAccess {
    const open = new Set<Element>(this.selecting)
    const expand = (node: Node): Node[] => {
      if (!isElement(node) || node.name !== 'xi:include') return [node]
      if (open.has(node)) return []
      open.add(node)
      const nodes = this.resolve(node)
      this.library.includeBudget.spend(nodes.length, place)
      return nodes.flatMap(expand)
    }
    return {
      childrenOf: (element) => element.children.flatMap(expand),
      spend: (cost) => this.library.includeBudget.spend(cost, place),
    }
  }
}

/** Whether nothing but a line break or the start of a listing comes before an element. */
function isLineOfItsOwn({ file, offset }: Place): boolean {
  return /(\n|<(programlisting|screen|literallayout)[^<>]*>)$/.test(
    file.text.slice(Math.max(0, offset - 200), offset),
  )
}

/** The documents that a document includes as XML, and whether it takes the whole of each. */
export function includedDocuments(
  document: Document,
  library: Library,
): { document: Document; whole: boolean }[] {
  return document.includes.flatMap((include) => {
    const { href, pointer } = requestOf(include)
    const path = href && library.disk.find(href, baseFolder(include))
    if (!path) return []
    if (include.attributes.parse === 'text') {
      document.entityFiles.add(path)
      return []
    }
    const included = library.document(path, include)
    const { id, 'xml:id': xmlId } = included.root?.attributes ?? {}
    const whole = !pointer || [id, xmlId, 'element(/1)', 'xpointer(/*)'].includes(pointer)
    return [{ document: included, whole }]
  })
}
