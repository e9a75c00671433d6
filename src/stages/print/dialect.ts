import type { Handle, Join, Unsafe } from 'mdast-util-to-markdown'
import type { Surroundings } from './escape.js'

export type Handlers = Record<string, Handle>

export interface Dialect {
  /** Whether a heading can end in `{#id}`. */
  hasHeadingIds: boolean
  /** Whether a dollar sign starts mathematics. */
  hasDollarMath: boolean
  /** Whether a definition stands right under its term. */
  hasTightTerms?: boolean
  /** Adds the target's own escapes to text that has CommonMark's. */
  escape?(escaped: string, where: Surroundings): string
  /** The same escapes for the library's own handlers, and for those of plugins. */
  unsafe?: Unsafe[]
  /** The handlers that take the place of common ones, or add to them. */
  handlers?(common: Handlers): Handlers
  join?: Join
}
