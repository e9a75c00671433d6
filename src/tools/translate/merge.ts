// The three-way merge of a PO file, message by message. What a translator has written always stays.
import { memo } from '../../base/common/collections.js'
import { sourceFromText } from '../../base/disk/source.js'
import type { Place } from '../../base/model/tree.js'
import { formatCatalog, keyOf, type PoEntry, readCatalog } from './catalog.js'

export interface MergedCatalog {
  text: string
  warnings: { reason: string; place: Place }[]
}

const CONTESTED =
  "the book and the source have both changed this translation; the book's stays, and the source's is a comment on it"
const OUTDATED =
  "the source has changed or removed this text, so the book's own translation of it is now obsolete; repeat the correction in the message that has taken its place"

const stateOf = ({ translation, isFuzzy, isObsolete, comments }: PoEntry): string =>
  JSON.stringify([translation, isFuzzy, isObsolete, comments.translator])

function withComment(ours: PoEntry, theirs: PoEntry): string {
  const comment = `# The source's PO file now has: ${JSON.stringify(theirs.translation)}\n`
  return ours.text.includes(comment) ? ours.text : comment + ours.text
}

/** The entries of the book keep their bytes, unless the source has changed them. */
export function mergeCatalogs(
  path: string,
  texts: Record<'base' | 'ours' | 'theirs', string>,
): MergedCatalog {
  const entriesOf = (text: string): PoEntry[] => readCatalog(sourceFromText(path, text)).entries
  const byKey = (entries: PoEntry[]): Map<string, PoEntry> =>
    new Map(entries.map((entry) => [keyOf(entry), entry]))
  const file = sourceFromText(path, texts.ours)
  const own = readCatalog(file).entries
  const [base, ours, theirs] = [
    byKey(entriesOf(texts.base)),
    byKey(own),
    byKey(entriesOf(texts.theirs)),
  ]
  const warnings: MergedCatalog['warnings'] = []

  function merged(entry: PoEntry): string {
    const [old, next] = [base.get(keyOf(entry)), theirs.get(keyOf(entry))]
    const isEdited = old ? stateOf(entry) !== stateOf(old) : entry.translation !== ''
    if (!next || (isEdited && next.isObsolete && old?.isObsolete === false)) {
      if (!old || (isEdited && entry.isObsolete)) return entry.text
      if (isEdited && entry.translation) warnings.push({ reason: OUTDATED, place: entry })
      // msgmerge can still offer it for the text that has taken its place.
      return isEdited ? formatCatalog(undefined, [{ ...entry, isObsolete: true }]).trim() : ''
    }
    if (stateOf(next) === stateOf(old ?? entry)) return entry.text
    if (!isEdited) return next.text
    if (!next.translation || next.translation === entry.translation) return entry.text
    const text = withComment(entry, next)
    if (text !== entry.text) warnings.push({ reason: CONTESTED, place: entry })
    return text
  }

  // A new message goes after the one that it follows in the source's file.
  const added = new Map<PoEntry | undefined, string[]>()
  let above: PoEntry | undefined
  for (const [key, entry] of theirs) {
    if (entry.isObsolete && !above?.isObsolete) above = own.at(-1)
    if (ours.has(key)) above = ours.get(key)
    else if (!base.has(key)) memo(added, above, (): string[] => []).push(entry.text)
  }
  const whole = file.text
  const startOf = (entry: PoEntry): number => whole.lastIndexOf(entry.text, entry.offset)
  let done = own[0] ? startOf(own[0]) : whole.length
  let text = whole.slice(0, done).trimEnd()
  done = text.length
  const add = (after: PoEntry | undefined): void => {
    for (const each of added.get(after) ?? []) text += `\n\n${each}`
  }
  add(undefined)
  for (const entry of own) {
    const [start, next] = [startOf(entry), merged(entry)]
    const gap = whole.slice(done, start)
    text += next ? gap + next : gap.trimEnd()
    done = start + entry.text.length
    add(entry)
  }
  return { text: text + whole.slice(done), warnings }
}
