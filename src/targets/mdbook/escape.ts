// Keeps a page's own text from mdBook's `links` preprocessor, which runs before Markdown is read.
import { unmarked } from '../../base/model/marks.js'

/** The start of a directive. mdBook uses Unicode's white space, which differs from `\s`. */
const STARTS_DIRECTIVE = /\{\{\p{White_Space}*#\w+\p{White_Space}/u

/** Puts a backslash before `{{#`, which makes mdBook skip all up to the last `}}` of the line. */
function guardLine(line: string): { guarded: string; exposed: string } {
  const text = unmarked(line)
  const start = text.indexOf('{{#')
  if (start < 0) return { guarded: line, exposed: text }
  // Drop the marks in any case: the `}}` of an include of ours could close this line's `{{#`.
  const end = text.lastIndexOf('}}')
  if (end < start) return { guarded: text, exposed: text }
  const before = text.slice(0, start)
  return {
    guarded: `${before}\\${text.slice(start)}`,
    exposed: `${before}\\${text.slice(end + 2)}`,
  }
}

/** Undefined if the page has text that no backslash can keep from being a directive. */
export function guardLiterals(markdown: string): string | undefined {
  if (!unmarked(markdown).includes('{{')) return markdown
  const lines = markdown.split('\n').map(guardLine)
  if (STARTS_DIRECTIVE.test(lines.map(({ exposed }) => exposed).join('\n'))) return undefined
  return lines.map(({ guarded }) => guarded).join('\n')
}
