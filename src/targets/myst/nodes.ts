// The nodes and fields that MyST's passes add.
import type { Data, RootContent } from 'mdast'

/** A line that belongs to the block after it. */
export const leadLine = (value: string): RootContent => ({
  type: 'html',
  value,
  data: { leads: true },
})

declare module '../../base/model/markdown.js' {
  interface Anchor {
    /** The name by which any page of the project can refer to it. Sphinx's manual calls it a label. */
    refName?: string | undefined
    /** What Sphinx's index is to say of this place. */
    indexEntries?: string[]
  }
}

declare module 'mdast' {
  interface HeadingData {
    /** The class of its section. */
    className?: string
    refName?: string | undefined
  }
  interface LinkData {
    /** Whether it was found to lead somewhere in the book. */
    isInBook?: boolean
  }
  interface ImageData {
    isInBook?: boolean
  }
  interface ParagraphData {
    /** The alignment of the table cell that it stands in. */
    align?: string
  }
  interface HtmlData {
    /** Whether it is a line that belongs to the block after it. */
    leads?: boolean
  }
}

/** Replaces each node. The marks of a piece stay around all that a block becomes. */
export function replaceBlocks(
  nodes: RootContent[],
  blocksFor: (node: RootContent, index: number) => RootContent[],
): RootContent[] {
  return nodes.flatMap((node, index) => {
    if (!node.data?.opens && !node.data?.closes) return blocksFor(node, index)
    const { opens, closes, ...data }: Data = node.data
    const blocks = blocksFor({ ...node, data }, index)
    const [first, last] = [blocks[0], blocks.at(-1)]
    if (first && opens) Object.assign(first, { data: { ...first.data, opens } })
    if (last && closes) Object.assign(last, { data: { ...last.data, closes } })
    return blocks
  })
}
