import type { Element } from './tree.js'

/** Marks the media element whose file was found. The value is a key of `Manual.assets`. */
export const ASSET = '#asset'

/** What reading gives: DocBook 5 trees with nothing left to resolve. */
export interface Manual {
  /** The folder that the paths of pages are relative to. */
  folder: string
  /** The documents that nothing includes, books first. */
  roots: Element[]
  /** Images and other media, by absolute path. */
  assets: Map<string, Uint8Array>
  /** The characters in the trees, with `NODE_COST` for each element. */
  size: number
}

/** What a page shows in place of something that could not be read. */
export function missingMarker(what: string): string {
  return `[missing: ${what}]`
}
