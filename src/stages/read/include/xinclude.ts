// Finds what includes stand for. The nodes that it returns may hold further includes.

import { basename } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import { displayPath } from '../../../base/common/paths.js'
import { LISTINGS } from '../../../base/docbook/elements.js'
import { say } from '../../../base/messages/wording.js'
import { missingMarker } from '../../../base/model/manual.js'
import {
  child,
  closest,
  type Element,
  type Node,
  type Place,
  topNodes,
} from '../../../base/model/tree.js'
import { malformed, type Notice, Unreadable } from '../files/problem.js'
import { isTemplate } from '../files/templates.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'
import { ILLEGAL_CHARACTER, withVisibleControls } from '../syntax/tokens.js'
import type { Findings } from './findings.js'
import { Pointers } from './pointers.js'
import { baseFolder, locateFor, requestOf } from './request.js'
import { RangedText } from './text-range.js'
import { BadPointer, UnsupportedPointer } from './xpointer.js'

export class Includer {
  /** The root of the document being assembled. */
  outermost: Element | undefined
  /** The path of each text that was included. */
  readonly includedTexts = new Map<string, string>()
  private readonly texts = new Map<string, RangedText>()
  private readonly pointers: Pointers

  constructor(
    private readonly library: Library,
    private readonly findings: Findings,
  ) {
    this.pointers = new Pointers((include) => this.resolve(include), library.pointerBudget)
  }

  resolve(include: Element): Node[] {
    const { href, pointer, isText } = requestOf(include)
    if (!href && pointer === undefined && !isText) {
      this.findings.fail(malformed('this include names nothing; give it an href', include))
      return [missingMarker('xi:include')]
    }
    const fallback = child(include, 'xi:fallback')?.children
    const standIn = href ? this.standIn(href, include) : undefined
    const asVariable = (node: Node): Node =>
      typeof node === 'string' ? this.library.variables.mark(basename(href), node) : node
    if (standIn) return standIn.length === 1 ? standIn.map(asVariable) : standIn
    const path = href ? this.locate(href, include, fallback !== undefined) : include.file.path
    if (!path) return fallback ?? this.gap(href, include)
    if (isText) return [asVariable(this.text(path, include, pointer))]

    const document =
      (href ? undefined : this.library.ownerOf(include)) ?? this.library.document(path, include)
    this.findings.use(document)
    if (!document.root) return [missingMarker(href)]
    if (pointer === undefined) return topNodes(document.root)
    try {
      const selected = href
        ? this.pointers.select(document.root, pointer, include, 'included')
        : this.selectInOwn(document, pointer, include)
      if (selected.length) return selected
      return (
        fallback ??
        this.missed(`selects nothing in ${displayPath(document.path)}; correct it`, include)
      )
    } catch (error) {
      if (!(error instanceof BadPointer || error instanceof UnsupportedPointer)) throw error
      if (fallback) return fallback
      if (error instanceof UnsupportedPointer)
        return this.missed(
          `uses ${error.message}, which is not supported; point to whole elements`,
          include,
        )
      const reason = say`the pointer ${pointer} is malformed (${error.message}); correct it`
      this.findings.fail(new Unreadable('malformed-pointer', reason, include))
      return [missingMarker(pointer)]
    }
  }

  /** Finds an included file. An `xi:fallback` wins over a template such as `a.xml.in`. */
  locate(href: string, element: Element, hasFallback = false): string | undefined {
    const notices: Notice[] = []
    const path = locateFor(element, href, this.library, notices)
    if (!path || (hasFallback && isTemplate(path) && !isTemplate(href))) return undefined
    this.findings.tell(notices)
    return path
  }

  /** The content of a text file, for `parse="text"` and `textdata`. */
  text(path: string, element: Element, range?: string): string {
    const { encoding } = element.attributes
    try {
      const file = memo(
        this.texts,
        `${encoding} ${path}`,
        () => new RangedText(this.visible(this.library.text(path, element, encoding), element)),
      )
      const { text, fault } = range === undefined ? { text: file.whole } : file.select(range)
      if (fault)
        this.findings.messages.warn('missing-pointer', say`the range ${range} ${fault}`, element)
      this.includedTexts.set(text, path)
      // A one-line file, such as a version, loses its line break, unless it is used as a line.
      const isValue = text.indexOf('\n') === text.length - 1 && !standsAsLine(element, range)
      return isValue ? text.slice(0, -1) : text
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
      this.findings.fail(error)
      return missingMarker(basename(path))
    }
  }

  /** Reports a missing file, and returns its marker. */
  gap(href: string, element: Element): Node[] {
    const id = { systemId: href, folder: baseFolder(element) }
    this.findings.gap({ id, standIn: basename(href), place: element })
    return [missingMarker(basename(href))]
  }

  /** What the user gave with `--entity FILE=…` for a file that is missing. */
  standIn(href: string, element: Element): Node[] | undefined {
    const { userEntities, disk } = this.library
    const entity = userEntities.get(href) ?? userEntities.get(basename(href))
    if (!entity || disk.find(href, baseFolder(element))) return undefined
    const document = this.library.add(entity.value.file.path, `<value>${entity.value.text}</value>`)
    this.findings.use(document)
    return document.root?.children ?? this.gap(href, element)
  }

  /**
   * Resolves a pointer with no `href`. XInclude means the document as written, but some builds also
   * search the entity's file or the whole book, or resolve includes first.
   */
  private selectInOwn({ root, path }: Document, pointer: string, include: Element): Node[] {
    const ownFile = (): Element | undefined =>
      include.file.path === path ? undefined : this.library.document(include.file.path).root
    for (const view of ['written', 'included'] as const) {
      for (const scope of [() => root, ownFile, () => this.outermost]) {
        const each = scope()
        const selected = each ? this.pointers.select(each, pointer, include, view) : []
        if (selected.length) return selected
      }
    }
    return []
  }

  private missed(cause: string, include: Element): Node[] {
    const { href, pointer } = requestOf(include)
    const marker = missingMarker(`${href}#${pointer}`)
    this.findings.warnOfGap('missing-pointer', say`the pointer ${pointer} ${cause}`, include, [
      marker,
    ])
    return [marker]
  }

  private visible(text: string, place: Place): string {
    if (!ILLEGAL_CHARACTER.test(text)) return text
    const reason = 'the included text has control characters, which are shown as symbols such as ␛'
    this.findings.messages.warn('control-character', reason, place)
    return withVisibleControls(text)
  }
}

/** Whether an include starts a line, or names the lines of a listing. */
function standsAsLine(include: Element, range: string | undefined): boolean {
  const { file, offset } = include
  const before = file.text.slice(Math.max(0, offset - 200), offset)
  if (!closest(include, ({ name }) => LISTINGS.has(name) || name === 'literallayout'))
    return before.endsWith('\n')
  return (
    range !== undefined || /(\n[ \t]*|<(programlisting|screen|literallayout)[^<>]*>)$/.test(before)
  )
}
