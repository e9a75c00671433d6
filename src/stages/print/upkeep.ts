// What the settings for upkeep add to the block handlers. Without them, none of this runs.
import type { List, Nodes } from 'mdast'
import { defaultHandlers, type Handle } from 'mdast-util-to-markdown'
import { closing, opening } from '../../base/model/marks.js'
import type { Handlers } from './dialect.js'
import type { Refill } from './refill.js'

declare module 'mdast-util-to-markdown' {
  interface State {
    refill?: Refill
    /** The columns that the containers of a block take. */
    indent?: number
  }
}

function markerWidth(list: List | undefined): number {
  return list?.ordered ? `${(list.start ?? 1) + list.children.length - 1}. `.length : 2
}

function changed(handlers: Handlers, types: string, change: (handle: Handle) => Handle): Handlers {
  const all: Handlers = { ...defaultHandlers, ...handlers }
  const entries = types.split(' ').flatMap((type) => (all[type] ? [[type, change(all[type])]] : []))
  return { ...handlers, ...Object.fromEntries(entries) }
}

/** Tells each paragraph how to refill, and how far it is indented. */
export function refilling(handlers: Handlers, refill: Refill): Handlers {
  const containers = 'root listItem blockquote definedTerm footnoteDefinition'
  return changed(handlers, containers, (handle) => (node: Nodes, parent, state, info) => {
    const outer = state.indent ?? 0
    const own = { root: 0, listItem: markerWidth(parent as List), footnoteDefinition: 6 }
    state.refill = refill
    state.indent = outer + (own[node.type as keyof typeof own] ?? 2)
    const value = handle(node, parent, state, info)
    state.indent = outer
    return value
  })
}

/** Prints the marks of the pieces that start or end with a block. */
export function markingPieces(handlers: Handlers): Handlers {
  const blocks =
    'paragraph heading blockquote code table blockTag preformatted definedTerm directive html list listItem'
  return changed(handlers, blocks, (handle) => (node: Nodes, parent, state, info) => {
    const { opens = [], closes = [] } = node.data ?? {}
    return (
      opens.map(opening).join('') + handle(node, parent, state, info) + closes.map(closing).join('')
    )
  })
}
