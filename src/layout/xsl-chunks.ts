import { posix } from 'node:path'
import { words } from '../model/collections.js'
import { children, closest, type Element, walk } from '../model/tree.js'
import { BACK_MATTER } from '../model/vocabulary.js'

const ALWAYS_CHUNKED = words(
  'set book part reference preface chapter appendix article refentry topic colophon setindex',
)

/** The letters that DocBook XSL puts before the number of a division with no id. */
const PREFIXES = new Map(
  Object.entries({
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

function isTopSection({ name, parent }: Element): boolean {
  const inSection = parent?.name === 'section' || parent?.name === 'partintro'
  return (name === 'sect1' || name === 'section') && !inSection
}

/** Whether the stylesheets give the element a file, as they do by default. */
function isChunk(element: Element): boolean {
  const { name, parent } = element
  if (!parent || ALWAYS_CHUNKED.has(name)) return true
  if (BACK_MATTER.has(name)) return ['book', 'article', 'part'].includes(parent.name)
  return isTopSection(element) && children(parent, name)[0] !== element
}

/** An old page and the element that it showed. */
export interface Chunk {
  path: string
  element: Element
  /** Whether it is a first section, which has a file only with `chunk.first.sections`. */
  isOptional: boolean
}

/** The files that DocBook XSL's chunked HTML has with `use.id.as.filename`. */
export function xslChunks(root: Element): Chunk[] {
  const chunks: Chunk[] = []
  const numbered = new Map<Element | undefined, string>()
  const counts = new Map<string, number>()

  function numberedName(element: Element): string {
    const { name, parent } = element
    const book = closest(parent, (each) => each.name === 'book' && each.parent)
    const isSection = isTopSection(element)
    const scope = isSection ? (numbered.get(parent) ?? '') : (numbered.get(book) ?? '')
    const key = `${scope} ${name}`
    const number = (counts.get(key) ?? 0) + 1
    counts.set(key, number)
    const suffix =
      name === 'appendix' ? String.fromCharCode(96 + number) : String(number).padStart(2, '0')
    return scope + (isSection ? 's' : (PREFIXES.get(name) ?? name)) + suffix
  }

  walk(root, (element) => {
    const isOptional = !isChunk(element)
    if (isOptional && !isTopSection(element)) return
    numbered.set(element, numberedName(element))
    const { id, 'dbhtml:filename': filename } = element.attributes
    const name = filename ?? `${element.parent ? (id ?? numbered.get(element)) : 'index'}.html`
    let folder = ''
    for (let each: Element | undefined = element; each; each = each.parent) {
      folder = posix.join(each.attributes['dbhtml:dir'] ?? '', folder)
    }
    chunks.push({ path: posix.join(folder, name), element, isOptional })
  })
  return chunks
}
