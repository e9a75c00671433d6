// Reads a manual with a change to its settings, and tells whether its book would be better for it.
// The comparison knows nothing of how the change was found.

import { basename, dirname } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { groupBy, sum } from '../../base/common/collections.js'
import { commonFolder, relativePath } from '../../base/common/paths.js'
import { languageOf } from '../../base/docbook/labels.js'
import { Messages, MigrateError } from '../../base/messages/messages.js'
import { filesOf, type Manual } from '../../base/model/manual.js'
import { descendants, type Element, textOf } from '../../base/model/tree.js'
import type { RunOptions } from '../../base/settings/options.js'
import { foldersOf } from '../../stages/read/documents.js'
import { languageInPath, languageNamed } from '../../stages/read/files/languages.js'
import { readManual } from '../../stages/read/index.js'
import { type Choice, withChoices } from './choice.js'

/** The names of entities whose values change with each release. */
const VARIABLE_NAMES = /version|release|^ver\b|^(today|(pub)?date)$/i
/** Reading takes about half of a conversion, so this many keep `--init` within four. */
const FEWEST_TRIALS = 7
/** A small manual may have more, up to this many characters in all. */
const TRIAL_BUDGET = 20_000_000

export interface Trial {
  choices: Choice[]
  /** The user's own options, over the choices. */
  options: RunOptions
  manual: Manual
  messages: VFileMessage[]
}

/** The names and values of entities that only hold a place, such as a version “WORKING”. */
export function standInsOf({ variables, openEntities, gaps }: Manual): Map<string, string> {
  const standIn =
    /^([A-Z_]{4,}|\[(?!missing: ).*\]|[xX](\.[xXyYzZ])+|0\.0(\.0)?|\$[A-Za-z][\w.-]*|%\w+%|unknown|unreleased)$/
  const all = [...variables.map(({ name, origin }) => [name, origin] as const), ...openEntities]
  return new Map(all.filter(([, value]) => standIn.test(value) && !gaps.names.includes(value)))
}

export class Trials {
  private spent = 0
  private count = 0

  constructor(
    private readonly inputs: string[],
    private readonly own: RunOptions,
  ) {}

  get folder(): string {
    return commonFolder(foldersOf(this.inputs))
  }

  get areUsedUp(): boolean {
    return this.count >= FEWEST_TRIALS && this.spent > TRIAL_BUDGET
  }

  /** Throws a `MigrateError` if the manual cannot be read so. */
  read(choices: Choice[]): Trial {
    const options = withChoices(this.own, choices)
    const [messages, number] = [new Messages(), ++this.count]
    const onProgress = (): void => this.own.onProgress?.('trying', number)
    const reading = { ...options, variablePattern: VARIABLE_NAMES, onProgress }
    const manual = readManual(
      this.inputs,
      number > 1 ? reading : { ...reading, onProgress: this.own.onProgress },
      messages,
    )
    this.spent += manual.size
    return { choices, options, manual, messages: messages.all }
  }

  attempt(choices: Choice[]): Trial | undefined {
    try {
      return this.read(choices)
    } catch (error) {
      if (error instanceof MigrateError) return undefined
      throw error
    }
  }
}

const amountOf = ({ messages }: Trial, rule: string): number =>
  messages.filter(({ ruleId }) => ruleId === rule).length

/** A file that is found may have gaps of its own, and is still a gain. */
export function hasFewerGaps(before: Trial, after: Trial): boolean {
  const gaps = ({ manual }: Trial): number => manual.gaps.count + standInsOf(manual).size
  return (
    gaps(after) < gaps(before) || amountOf(after, 'missing-file') < amountOf(before, 'missing-file')
  )
}

function paragraphsOf({ manual }: Trial): Element[] {
  return manual.roots.flatMap((root) =>
    descendants(root, 'para', 'simpara', 'programlisting', 'screen'),
  )
}

function isInOtherLanguage(path: string, { folder, roots: [root] }: Manual): boolean {
  const language = languageInPath(`${relativePath(folder, dirname(path))}/`)?.language
  const own = languageNamed(basename(folder)) ?? (root && languageOf(root)) ?? 'en'
  return language !== undefined && language.slice(0, 2) !== own.slice(0, 2)
}

/** What a change makes worse, in words that follow "it would". Undefined if nothing. */
export function harmOf(before: Trial, after: Trial): string | undefined {
  const [old, now] = [paragraphsOf(before), paragraphsOf(after)]
  const [oldTexts, texts] = [groupBy(old, textOf), groupBy(now, textOf)]
  // Filling a gap changes a paragraph's text, but not how many its file has.
  const byFile = groupBy(now, ({ file }) => file.path)
  const isLost = [...groupBy(old, ({ file }) => file.path)].some(
    ([path, all]) =>
      all.length > (byFile.get(path)?.length ?? 0) && all.some((each) => !texts.has(textOf(each))),
  )
  if (isLost || amountOf(after, 'extra-root') > amountOf(before, 'extra-root'))
    return 'take text out of the book'
  const added = [...texts].map(([text, all]) => ({
    isOld: oldTexts.has(text),
    length: text.length * Math.max(0, all.length - (oldTexts.get(text)?.length ?? 0)),
  }))
  const lengthOf = (all: typeof added): number => sum(all.map(({ length }) => length))
  if (2 * lengthOf(added.filter(({ isOld }) => isOld)) > lengthOf(added)) return 'print text twice'
  const known = filesOf(before.manual.roots)
  const isForeign = (path: string): boolean =>
    !known.has(path) && isInOtherLanguage(path, before.manual)
  return [...filesOf(after.manual.roots)].some(isForeign)
    ? 'bring in text of another language'
    : undefined
}
