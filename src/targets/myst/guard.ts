// Keeps every string of a page, whichever node holds it, from meaning something else to MyST.

import type { Root } from 'mdast'
import { visit } from '../../model/markdown.js'

/**
 * MyST cuts the content of a directive into lines as Python does, so any of these could start a
 * line that the printer has not escaped. A browser shows no line break for them.
 */
const OTHER_LINE_ENDS = /[\v\f\x1C-\x1E\x85\u2028\u2029]/g
/** The raw markup that holds text of the source. Any other comes from a plugin or a handler. */
const FROM_SOURCE = /^<(?:!--|math\b|svg\b)/

function withPlainSpaces(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(OTHER_LINE_ENDS, ' ')
  if (Array.isArray(value)) return value.map(withPlainSpaces)
  if (typeof value !== 'object' || !value || Object.getPrototypeOf(value) !== Object.prototype)
    return value
  const copy: Record<string, unknown> = {}
  for (const key in value) copy[key] = withPlainSpaces((value as Record<string, unknown>)[key])
  return copy
}

/** The text between inline tags is Markdown, and so is a comment with `--` in it to older parsers. */
function withoutTemplates(html: string): string {
  const isComment = html.startsWith('<!--')
  if (isComment && !html.slice(4, -3).includes('--')) return html
  // Refilling could leave `(a)=` alone on a line.
  const markup = isComment ? /\{/g : /\{(?=\{)|(?<=\))=(?=\s)/g
  return html.replace(markup, (character) => `&#${character.charCodeAt(0)};`)
}

export function guarded(tree: Root): Root {
  const copy = withPlainSpaces(tree) as Root
  visit(copy.children, (node) => {
    if (node.type === 'html' && !node.data?.block && FROM_SOURCE.test(node.value))
      node.value = withoutTemplates(node.value)
  })
  return copy
}
