// Marks the content that is to stay in one file: what the source uses in several places, and
// listings that come from a file. The `reuse` stage decides what becomes of the marks.
import type { RootContent } from 'mdast'
import { memo } from '../../base/common/collections.js'
import type { Manual } from '../../base/model/manual.js'
import { visit } from '../../base/model/markdown.js'
import type { Piece } from '../../base/model/pieces.js'
import { child, descendants, type Element, textOf, walk } from '../../base/model/tree.js'
import { isManOnly } from '../layout/outputs.js'
import { isPhrasing } from './mdast/builders.js'

function nameFor(element: Element): string {
  const words = textOf(child(element, 'title', 'term') ?? element)
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return words?.slice(0, 4).join('-').slice(0, 40) ?? element.name
}

/** A list that follows another gets another bullet, and its shared items would then differ. */
export function partSharedLists(blocks: RootContent[]): RootContent[] {
  return blocks.flatMap((block, index): RootContent[] => {
    const isShared = block.type === 'list' && block.children.some(({ data }) => data?.opens)
    return isShared && blocks[index - 1]?.type === 'list'
      ? [{ type: 'html', value: '<!-- -->', data: { block: true } }, block]
      : [block]
  })
}

export class Pieces {
  /** Every piece, indexed by the number in its marks. */
  readonly all: Piece[]
  private readonly shared = new Set<Element>()
  private readonly included = new Set<Element>()
  /** The file of each id that has copies. */
  private readonly sharedIds = new Map<string, string>()
  private readonly listingFiles: Map<string, string>

  /** `trim` gives a file's text as a listing shows it. */
  constructor({ roots, variables, includedTexts }: Manual, trim: (text: string) => string) {
    this.all = [...variables]
    this.listingFiles = new Map([...includedTexts].map(([text, path]) => [trim(text), path]))
    const uses = new Map<string, Map<string, Element[]>>()
    for (const root of roots) {
      walk(root, (element) => {
        const inFile = memo(uses, element.file.path, () => new Map<string, Element[]>())
        memo(inFile, `${element.offset} ${element.name}`, (): Element[] => []).push(element)
      })
    }
    for (const copies of [...uses.values()].flatMap((inFile) => [...inFile.values()])) {
      if (copies.length < 2) continue
      // An element that repeats only because its parent repeats was not included by itself.
      const holders = copies.map(({ parent }) => `${parent?.offset} ${parent?.file.path}`)
      const isIncluded = new Set(holders).size > 1 || copies[0]?.parent?.file !== copies[0]?.file
      const isOnSite = !copies.some(isManOnly)
      for (const copy of copies) {
        this.shared.add(copy)
        if (isIncluded) this.included.add(copy)
        if (copy.attributes.id && isOnSite) this.sharedIds.set(copy.attributes.id, copy.file.path)
      }
    }
  }

  /** Whether the element stands in several places, and so must read the same on any page. */
  isShared(element: Element): boolean {
    return this.shared.has(element)
  }

  markBlocks(element: Element, content: RootContent[]): void {
    const [first, last] = [content[0], content.at(-1)]
    if (!this.included.has(element) || !first || !last || isPhrasing(first) || isPhrasing(last))
      return
    const kind = first === last && first.type === 'paragraph' ? 'paragraph' : 'blocks'
    const name = element.attributes.id ?? element.found?.formerId ?? nameFor(element)
    const id = this.all.push({ kind, origin: element.file.path, name }) - 1
    visit(content, (node) => {
      if (node.type === 'link' && this.sharedIds.get(node.url.slice(1)) !== element.file.path)
        node.data = { ...node.data, namesPage: true }
    })
    Object.assign(first, { data: { ...first.data, opens: [id, ...(first.data?.opens ?? [])] } })
    Object.assign(last, { data: { ...last.data, closes: [...(last.data?.closes ?? []), id] } })
  }

  /** The number of a listing's piece, if its text is that of a file which it includes. */
  addListing(element: Element, value: string): number | undefined {
    const origin = this.listingFiles.get(value)
    const isIncluded = (each: Element): unknown => each.found?.includedFile
    if (!origin || ![element, ...descendants(element, 'textdata')].some(isIncluded))
      return undefined
    return this.all.push({ kind: 'listing', origin, name: '' }) - 1
  }
}
