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
  const texts = new Map<string[], { text: string; words: Set<string> }>()
  const has = (msgids: string[], word: string): boolean => {
    const { text, words } = memo(texts, msgids, () => {
      const found = msgids.map((id) => (Object.hasOwn(table, id) ? table[id]?.msgstr[0] : ''))
      const text = found.join('\n').normalize().toLowerCase()
      return { text, words: new Set(text.match(/[\p{L}\p{M}]+/gu)) }
    })
    // Markup inside a word parts it in the message, and may not in the Markdown.
    return words.has(word) || text.includes(word)
  }
  const isFound = (entry: PoEntry): boolean => {
    const original = new Set(wordsOf(entry.id))
    const pages = [...msgidsOf(entry)]
    return wordsOf(entry.translation).every(
      (word) => original.has(word) || pages.some((msgids) => has(msgids, word)),
    )
  }
  return new Set([...entries].filter(isFound))
}
