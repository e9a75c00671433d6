// Sets translations aside, so that a book has one language: the original's.

import { basename, join } from 'node:path'
import { groupBy, listOf } from '../../../base/common/collections.js'
import { displayPath, relativePath } from '../../../base/common/paths.js'
import type { Messages } from '../../../base/messages/messages.js'
import { say } from '../../../base/messages/wording.js'
import { languageInPath } from '../files/languages.js'
import type { Candidate } from './sniff.js'

/** The files of one language, as their paths or else their roots say. */
interface Edition {
  language: string
  /** Whether the paths name the language, as `de/` does. An original's seldom do, unless all do. */
  isLabelled: boolean
  files: Candidate[]
  /** For each file, its name and root id, which match it to its twin in another language. */
  keys: string[][]
  places: Set<string>
}

function editionsOf(candidates: Candidate[], folder: string): Edition[] {
  const labelled = candidates.map((file) => {
    const path = relativePath(folder, file.path)
    const label = languageInPath(path)
    const keys = [label?.stem ?? basename(path), ...(file.id ? [`#${file.id}`] : [])]
    return {
      file,
      label,
      keys,
      place: label?.place ?? path,
      language: label?.language ?? file.language ?? 'en',
    }
  })
  return [
    ...groupBy(labelled, ({ label, language }) => `${Boolean(label)} ${language}`).values(),
  ].map((all) => ({
    language: all[0]?.language ?? '',
    isLabelled: Boolean(all[0]?.label),
    files: all.map(({ file }) => file),
    keys: all.map(({ keys }) => keys),
    places: new Set(all.map(({ place }) => place)),
  }))
}

/** Whether the language is more than a folder name: `cs/` and `pl/` may be about C# and Perl. */
function showsItsLanguage({ language, files }: Edition): boolean {
  const declares = files.some((file) => file.language === language.slice(0, 2))
  return (
    /^en|-/.test(language) ||
    declares ||
    3 * files.filter((file) => file.isAccented).length >= files.length
  )
}

/**
 * An edition is a translation if at least half its files have a twin among the originals, or if it
 * has a book that declares its language, and that has a twin or a path in that language.
 */
function translates(
  { keys, files, language, isLabelled }: Edition,
  originals: Set<string>,
): boolean {
  const twins = files.filter((_, index) => keys[index]?.some((key) => originals.has(key)))
  const declaresIt = (file: Candidate): boolean =>
    /^(book|set)$/.test(file.name) && file.language === language.slice(0, 2)
  const books = isLabelled && originals.size ? files : twins
  return 2 * twins.length >= files.length || books.some(declaresIt)
}

/** How likely an edition is to be the original: the lower, the likelier. */
function rank({ language, isLabelled }: Edition): number {
  const isEnglish = language.startsWith('en')
  return (isLabelled ? 2 : 0) + (isEnglish ? (/^en(-us)?$/.test(language) ? 0 : 0.5) : 1)
}

export function withoutTranslations(
  candidates: Candidate[],
  folder: string,
  messages: Messages,
): Candidate[] {
  const editions = editionsOf(candidates, folder).sort(
    (left, right) => rank(left) - rank(right) || right.files.length - left.files.length,
  )
  const kept: Edition[] = []
  const translations: Edition[] = []
  for (const edition of editions) {
    const others = kept.filter(({ language }) => language !== edition.language)
    const originals = new Set(others.flatMap(({ keys }) => keys.flat()))
    const isAmongLanguages = others.some(
      ({ isLabelled, language }) => isLabelled && language.startsWith('en'),
    )
    const isTranslation =
      translates(edition, originals) && (isAmongLanguages || showsItsLanguage(edition))
    ;(isTranslation ? translations : kept).push(edition)
  }
  const [first] = translations
  if (!first) return candidates
  const languages = listOf([...new Set(translations.map(({ language }) => language))].sort())
  const example = displayPath(join(folder, [...first.places][0] ?? ''))
  const reason = say`the translations (${languages}) are left out; to convert one, give its folder or root file as the input, as in migrate ${example}`
  messages.add('note', 'translation', reason)
  const left = new Set(translations.flatMap(({ files }) => files))
  return candidates.filter((file) => !left.has(file))
}
