// The check behind the count of translations. It reads the new PO file back, and shares no guess
// with the code that filled it.
import { po } from 'gettext-parser'
import { memo } from '../../base/common/collections.js'
import type { PoEntry } from './catalog.js'

/** Tags, entities, and the parts of a message that its paragraph does not show. */
const NOT_SHOWN = /<!--.*?-->|<(indexterm|remark)\b[^>]*(?<!\/)>.*?<\/\1>|<[^<>]*>|&[#\w.-]+;/gs

function wordsOf(text: string): string[] {
  return (
    text
      .replace(NOT_SHOWN, ' ')
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? []
  )
}

/**
 * The entries whose own words, those that the original lacks, are in the catalog. `msgidsOf` gives
 * the messages that the toolchain will look up on the pages where an entry is used.
 */
export function confirmed(
  entries: Iterable<PoEntry>,
  catalog: string,
  msgidsOf: (entry: PoEntry) => Iterable<string[]>,
): Set<PoEntry> {
  const table = po.parse(catalog).translations[''] ?? {}
  const texts = new Map<string[], { text: string; words: Set<string>; run: string }>()
  const textOf = (msgids: string[]): { text: string; words: Set<string>; run: string } =>
    memo(texts, msgids, () => {
      const found = msgids.map((id) => (Object.hasOwn(table, id) ? table[id]?.msgstr[0] : ''))
      const text = found.join('\n').normalize().toLowerCase()
      const run = wordsOf(text.replace(/<\/?(span|br|a)\b[^<>]*>/g, '').replace(/[<>]/g, ' ')).join(
        '',
      )
      return { text, words: new Set(text.match(/[\p{L}\p{M}]+/gu)), run }
    })
  const isFound = (entry: PoEntry): boolean => {
    const original = new Set(wordsOf(entry.id))
    const own = wordsOf(entry.translation).filter((word) => !original.has(word))
    const pages = [...msgidsOf(entry)].map(textOf)
    // With no markup to part them, the words must stand together, and not just somewhere on the page.
    if (own.length && !/[<&@$]/.test(entry.translation))
      return pages.some(({ run }) => run.includes(wordsOf(entry.translation).join('')))
    // Markup inside a word parts it in the message, and may not in the Markdown.
    return own.every((word) =>
      pages.some(({ text, words }) => words.has(word) || text.includes(word)),
    )
  }
  return new Set([...entries].filter(isFound))
}
