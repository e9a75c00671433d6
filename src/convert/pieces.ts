// Marks the content that is to stay in one file: what the source uses in several places, and
// listings that come from a file. The `reuse` stage decides what becomes of the marks.
import type { RootContent } from 'mdast'
import { memo } from '../common/collections.js'
import { INCLUDED_FILE, type Manual } from '../model/manual.js'
import type { Piece } from '../model/marks.js'
import { child, descendants, type Element, textOf, walk } from '../model/tree.js'
import { isPhrasing } from './mdast/builders.js'

function nameFor(element: Element): string {
  const words = textOf(child(element, 'title', 'term') ?? element)
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return words?.slice(0, 4).join('-').slice(0, 40) ?? element.name
}

export class Pieces {
  /** By the number in their marks. */
  readonly all: Piece[]
  private readonly shared = new Set<Element>()
  private readonly listingFiles: Map<string, string>

  /** `trim` gives a file's text as a listing shows it. */
  constructor({ roots, variables, includedTexts }: Manual, trim: (text: string) => string) {
    this.all = [...variables]
    this.listingFiles = new Map([...includedTexts].map(([text, path]) => [trim(text), path]))
    const firstUses = new Map<string, Map<string, Element>>()
    for (const root of roots) {
      walk(root, (element) => {
        const inFile = memo(firstUses, element.file.path, () => new Map<string, Element>())
        const first = memo(inFile, `${element.offset} ${element.name}`, () => element)
        if (first !== element) this.shared.add(first).add(element)
      })
    }
  }

  markBlocks(element: Element, content: RootContent[]): void {
    const [first, last] = [content[0], content.at(-1)]
    if (!this.shared.has(element) || !first || !last || isPhrasing(first) || isPhrasing(last))
      return
    const kind = first === last && first.type === 'paragraph' ? 'paragraph' : 'blocks'
    const name = element.attributes.id ?? nameFor(element)
    const id = this.all.push({ kind, origin: element.file.path, name }) - 1
    Object.assign(first, { data: { ...first.data, opens: [id, ...(first.data?.opens ?? [])] } })
    Object.assign(last, { data: { ...last.data, closes: [...(last.data?.closes ?? []), id] } })
  }

  /** The number of a listing's piece, if its text is that of a file which it includes. */
  addListing(element: Element, value: string): number | undefined {
    const origin = this.listingFiles.get(value)
    const isIncluded = (each: Element): unknown => each.attributes[INCLUDED_FILE]
    if (!origin || ![element, ...descendants(element, 'textdata')].some(isIncluded))
      return undefined
    return this.all.push({ kind: 'listing', origin, name: '' }) - 1
  }
}
