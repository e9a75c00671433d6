// Finds the language that most of a manual's listings are in.
import { groupBy } from '../common/collections.js'
import { type Element, rawText } from '../model/tree.js'

/** What gives a listing away. The first that matches counts. */
const SIGNS: [language: string, sign: RegExp][] = [
  ['php', /<\?php|^\s*\$\w+ = (new |\$\w+->)/m],
  ['xml', /^\s*<[?!\w][^>]*>[\s\S]*>\s*$/],
  [
    'sql',
    /^\s*(SELECT|INSERT INTO|UPDATE \w+ SET|DELETE FROM|GRANT|(CREATE|ALTER|DROP) [A-Z]+)\b/m,
  ],
  [
    'nix',
    /\bmkDerivation\b|\binherit [\w(]|\bbuiltins\.\w|<nixpkgs>|\brec \{|^\s*let\s[\s\S]*\sin\s|^\s*\{[\w\s,?.]+\}:/m,
  ],
  ['java', /^\s*(import java|(public|private) (static |final )*\w+ \w+)/m],
  ['python', /^\s*(def \w+\(.*\):|import \w+$|from [\w.]+ import )/m],
  ['c', /^\s*(#include|#define|typedef|struct \w+ \{|(static |const )*(int|void|char) \**\w+)/m],
  ['ini', /^\[[\w .-]+\]\n(#.*\n)*\w+ ?=/m],
  ['sh', /^#! ?\/bin\/(ba)?sh|^\s*(export \w+=|\.\/configure|make install)/m],
]
const FEWEST = 3
const SIGN_LENGTH = 2000

function languageOf(listing: Element): string | undefined {
  const text = rawText(listing).slice(0, SIGN_LENGTH)
  return SIGNS.find(([, sign]) => sign.test(text))?.[0]
}

/** One that a third of the listings show, and three times as many as all others together. */
export function commonLanguage(
  listings: Element[],
): { language: string; count: number; others: number } | undefined {
  const shown = listings.flatMap((listing) => languageOf(listing) ?? [])
  const [[language, { length: count }] = ['', []]] = [...groupBy(shown, (each) => each)].sort(
    ([, left], [, right]) => right.length - left.length,
  )
  const others = shown.length - count
  return count >= Math.max(FEWEST, listings.length / 3, 3 * others)
    ? { language, count, others }
    : undefined
}
