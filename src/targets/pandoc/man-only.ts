// Blocks that only the man page shows stand in a comment, which every site hides.
import type { RootContent } from 'mdast'
import type { Handle } from 'mdast-util-to-markdown'
import { type Directive, visit } from '../../base/model/markdown.js'
import { flow } from '../../stages/print/blocks.js'
import type { Reading } from '../reading/reading.js'

/** Inside, `-->` is written `--\>`, and `--\>` gets a further backslash. */
export const printManOnly: Handle = (node: Directive, _, state, info) => {
  // The comment parts two lists, so the second needs no other bullet, and can be a shared text.
  state.bulletLastUsed = undefined
  const inner = flow(node.children, state, info)
  return `<!-- man-only\n${inner.replace(/--(?=\\*!?>)/g, '--\\')}\n-->`
}

/** Moves a footnote into the comment that cites it, since mdBook warns of one that it finds uncited. */
export function withOwnFootnotes(blocks: RootContent[]): RootContent[] {
  const citers = new Map<string, Directive | undefined>()
  const note = (nodes: RootContent[], comment?: Directive): void =>
    visit(nodes, (node) => {
      if (node.type === 'directive') note(node.children, node)
      else if (node.type === 'footnoteReference') {
        const isShared = citers.has(node.identifier) && citers.get(node.identifier) !== comment
        citers.set(node.identifier, isShared ? undefined : comment)
      }
      return node.type !== 'directive'
    })
  note(blocks)
  return blocks.filter((node) => {
    const comment = node.type === 'footnoteDefinition' && citers.get(node.identifier)
    if (comment) comment.children.push(node)
    return !comment
  })
}

/** The loss check reads those comments as the man page's filter does. */
export function readingManOnly(reading: Reading): Reading {
  return {
    ...reading,
    open(readText) {
      const book = reading.open?.(readText)
      return {
        ...book,
        readToken(token, page) {
          const inner = /^ *<!-- man-only\n(.*)-->\s*$/s.exec(token.content)?.[1]
          if (token.type !== 'html_block' || inner === undefined)
            return book?.readToken?.(token, page) ?? false
          page.blocks(inner.replace(/--\\(?=\\*!?>)/g, '--'), page.builder.line + 1)
          return true
        },
      }
    },
  }
}
