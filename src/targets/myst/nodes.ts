// The fields that MyST's passes add to nodes.
export {}

declare module '../../model/markdown.js' {
  interface Anchor {
    /** The name by which any page of the project can refer to it. Sphinx's manual calls it a label. */
    refName?: string | undefined
    /** What Sphinx's index is to say of this place. */
    indexEntries?: string[]
  }
}

declare module 'mdast' {
  interface HeadingData {
    refName?: string | undefined
  }
  interface LinkData {
    /** Whether it was found to lead somewhere in the book. */
    isInBook?: boolean
  }
  interface ImageData {
    isInBook?: boolean
  }
  interface HtmlData {
    /** Whether it is a line that belongs to the block after it. */
    leads?: boolean
  }
}
