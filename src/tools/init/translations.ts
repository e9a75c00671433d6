// Looks for the PO files that translate a manual, in its folder and beside it.

import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { count } from '../../base/common/collections.js'
import { commonFolder, displayPath, gitWorkTree, isInside } from '../../base/common/paths.js'
import type { Manual } from '../../base/model/manual.js'
import { mayBeFile, realPath } from '../../stages/read/files/disk.js'
import { readCatalog } from '../translate/catalog.js'
import { poFilesIn } from '../translate/find.js'
import { squeezed, withoutSpace } from '../translate/markup.js'
import type { Choice, Question } from './choice.js'

/** The start of a file shows what it translates. */
const HEAD_BYTES = 60_000
const PHRASE = /[A-Za-z][a-z ,]{11,}/g
/** A program's own catalog shares a few phrases with its manual, and an outdated translation has lost some. */
const LEAST_SHARE = 0.5
/** A tiny catalog may match by chance, as on the name of a menu. */
const LEAST_LENGTH = 100

function translates(path: string, text: string): boolean {
  const head = readFileSync(path).toString('latin1', 0, HEAD_BYTES).replaceAll('\r', '')
  const { entries } = readCatalog({ path, text: head, licences: [] })
  const phrases = entries.flatMap(({ id, isObsolete }) =>
    isObsolete ? [] : (id.replace(/<[^>]*>|&\S+;/g, '<').match(PHRASE)?.[0] ?? []),
  )
  const found = phrases.filter((phrase) => text.includes(withoutSpace(phrase)))
  return (
    found.length > LEAST_SHARE * phrases.length &&
    found.join('').length >= Math.min(LEAST_LENGTH, text.length / 20)
  )
}

/** The value of the choice is an absolute path. */
export function findTranslations(
  { folder, roots }: Manual,
  outputs: string[] | undefined,
  canTranslate: boolean,
): { choices: Choice[]; questions: Question[] } {
  const top = gitWorkTree(folder) ?? folder
  const isReadable = (path: string): boolean =>
    isInside(top, realPath(path) ?? '/') && mayBeFile(path)
  let text: string | undefined
  for (const place of new Set([folder, top === folder ? folder : dirname(folder)])) {
    const all = poFilesIn(place, outputs).filter(isReadable)
    const own = all.filter((path) => {
      text ??= squeezed(roots)
      return translates(path, text)
    })
    if (!own[0]) continue
    const common = commonFolder(own.map((path) => dirname(path)))
    const isMixed = all.filter((path) => isInside(common, path)).length >= 2 * own.length
    const reason = `${count(own.length, 'PO file')} there ${own.length > 1 ? 'translate' : 'translates'} this manual`
    if (!canTranslate)
      return {
        choices: [],
        questions: [
          {
            text: `${displayPath(common)} has translations. Only mdBook and Sphinx can use them; see --target.`,
          },
        ],
      }
    if (!isMixed || !own[1])
      return {
        choices: [{ key: 'translations', value: isMixed ? own[0] : common, reason }],
        questions: [],
      }
    const question = `${displayPath(common)} has PO files of this manual among others. Put them in a folder of their own, and name it under "translations".`
    return { choices: [], questions: [{ text: question }] }
  }
  return { choices: [], questions: [] }
}
