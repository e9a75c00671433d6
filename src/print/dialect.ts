// What printing needs to know of a target.
import type { Root } from 'mdast'
import type { Handle, Join } from 'mdast-util-to-markdown'
import type { Surroundings } from './escape.js'

export type Handlers = Record<string, Handle>

export interface Dialect {
  /** Whether a heading can end in `{#id}`. */
  hasHeadingIds: boolean
  /** Whether a dollar sign starts mathematics. */
  hasDollarMath: boolean
  /** The last pass over a page's tree. */
  prepare?(tree: Root): Root
  /** Adds the target's own escapes to text that has CommonMark's. */
  escape?(escaped: string, where: Surroundings): string
  /** The handlers that take the place of common ones, or add to them. */
  handlers?(common: Handlers): Handlers
  join?: Join
}
