// Counts what became of a language's translations.
import { LISTINGS } from '../../base/docbook/elements.js'
import type { Translated } from '../../base/model/run.js'
import { closest } from '../../base/model/tree.js'
import type { PoEntry } from './catalog.js'
import type { Use } from './translator.js'

export function tally(
  texts: PoEntry[],
  uses: Use[],
  carried: Set<PoEntry>,
  broken: Set<PoEntry>,
): Omit<Translated, 'language' | 'path'> {
  const places = new Map(uses.map(({ entry, element }) => [entry, element]))
  function causeOf(entry: PoEntry): keyof Translated['left'] {
    const place = places.get(entry)
    if (!place) return 'outdated'
    if (broken.has(entry)) return 'broken'
    if (closest(place, ({ name }) => name === 'indexterm')) return 'indexTerms'
    return closest(place, ({ name }) => LISTINGS.has(name) || name === 'literallayout')
      ? 'listings'
      : 'other'
  }
  const translated = texts.filter(({ translation }) => translation)
  const own = translated.filter((entry) => carried.has(entry))
  const left = { outdated: 0, broken: 0, listings: 0, indexTerms: 0, other: 0 }
  for (const entry of translated) if (!carried.has(entry)) left[causeOf(entry)]++
  return {
    translations: translated.length,
    carried: own.length,
    fuzzy: own.filter(({ isFuzzy }) => isFuzzy).length,
    left,
  }
}
