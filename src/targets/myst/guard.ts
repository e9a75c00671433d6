// Keeps every string of a page, whichever node holds it, from meaning something else to MyST.

import type { Root } from 'mdast'
import { visit } from '../../base/model/markdown.js'

/**
 * MyST cuts the content of a directive into lines as Python does, so any of these could start a
 * line that the printer has not escaped. A browser shows no line break for them.
 */
const OTHER_LINE_ENDS = /[\v\f\x1C-\x1E\x85\u2028\u2029]/g
/** HTML nodes that hold text from the source. All other HTML comes from a plugin or a handler. */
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

/**
 * Escapes MyST syntax such as `{{` in HTML. Text between inline tags is parsed as Markdown, and
 * older parsers also parse a comment that contains `--`.
 */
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
