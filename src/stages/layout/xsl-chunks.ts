import { posix } from 'node:path'
import { alphabetic, memo, words } from '../../base/common/collections.js'
import { BACK_MATTER } from '../../base/docbook/elements.js'
import type { Ledger } from '../../base/model/ledger.js'
import { closest, type Element, walk } from '../../base/model/tree.js'

const ALWAYS_CHUNKED = words(
  'set book part reference preface chapter appendix article refentry topic colophon setindex',
)

/** The letters that DocBook XSL puts before the number of a division with no id. */
const PREFIXES = new Map(
  Object.entries({
    set: 'se',
    book: 'bk',
    part: 'pt',
    reference: 'rn',
    preface: 'pr',
    chapter: 'ch',
    appendix: 'ap',
    article: 'ar',
    refentry: 're',
    topic: 'to',
    colophon: 'co',
    bibliography: 'bi',
    glossary: 'go',
    index: 'ix',
    setindex: 'si',
  }),
)

/** An old page and the element that it showed. */
export interface Chunk {
  path: string
  element: Element
  /** Whether it is a first section, which has a file only with `chunk.first.sections`. */
  isOptional: boolean
}

/** Whether the stylesheets give an element a file. `chunks` has its ancestors that have one. */
function isChunk(ledger: Ledger, element: Element, chunks: Map<Element, Chunk>): boolean {
  const { name, parent } = element
  if (!parent) return true
  if (ledger.take(parent, 'dbhtml:stop-chunking')['dbhtml:stop-chunking']) return false
  if (name === 'section')
    return chunks.has(parent) && !closest(parent, (each) => each.name === 'section')
  if (BACK_MATTER.has(name)) return ['book', 'article', 'part'].includes(parent.name)
  return name === 'sect1' || ALWAYS_CHUNKED.has(name)
}

/** The files that DocBook XSL's chunked HTML has with `use.id.as.filename`. */
export function xslChunks(ledger: Ledger, root: Element): Chunk[] {
  const chunks = new Map<Element, Chunk>()
  /** What the names of the files under an element start with. */
  const stems = new Map<Element | undefined, string>()
  const counts = new Map<string, number>()
  const siblings = new Map<Element | undefined, Map<string, number>>()

  /** Sections are counted among their siblings, and all else from the start of the last book. */
  function numberOf({ name, parent }: Element): number {
    const counter =
      name === 'sect1' || name === 'section' ? memo(siblings, parent, () => new Map()) : counts
    if (name === 'book')
      for (const key of counts.keys()) if (!/^(book|set|setindex)$/.test(key)) counts.delete(key)
    if (name === 'set') counts.delete('setindex')
    counter.set(name, (counter.get(name) ?? 0) + 1)
    return counter.get(name)
  }

  function stemOf({ name, parent }: Element, number: number): string {
    if (name === 'set' && !parent) return 'index'
    const prefix = PREFIXES.get(name) ?? 's'
    const isNested =
      prefix === 's' ||
      (name === 'refentry' && parent?.name === 'reference') ||
      (root.name === 'set' && !/^(book|set|setindex)$/.test(name))
    const suffix = name === 'appendix' ? alphabetic(number) : String(number).padStart(2, '0')
    return (isNested ? (stems.get(parent) ?? '') : '') + prefix + suffix
  }

  walk(root, (element) => {
    const { name, parent } = element
    const number =
      PREFIXES.has(name) || name === 'sect1' || name === 'section' ? numberOf(element) : 1
    if (!isChunk(ledger, element, chunks)) {
      if (element.children.length) stems.set(element, stems.get(parent) ?? '')
      return
    }
    stems.set(element, stemOf(element, number))
    const { id, 'dbhtml:filename': filename } = ledger.take(element, 'id', 'dbhtml:filename')
    let path = filename ?? `${parent ? (id ?? stems.get(element)) : 'index'}.html`
    for (let each: Element | undefined = element; each; each = each.parent) {
      path = posix.join(ledger.take(each, 'dbhtml:dir')['dbhtml:dir'] ?? '', path)
    }
    const isOptional = parent !== undefined && !PREFIXES.has(name) && number === 1
    chunks.set(element, { path, element, isOptional })
  })
  return [...chunks.values()]
}
