// Tries what might make a manual whole, and keeps each change that gives a better book.

import { resolve } from 'node:path'
import { listOf } from '../../base/common/collections.js'
import { displayPath, relativePath } from '../../base/common/paths.js'
import { PUBLISHABLE } from '../../base/docbook/elements.js'
import { MigrateError } from '../../base/messages/messages.js'
import type { Manual } from '../../base/model/manual.js'
import { sniff } from '../../stages/read/roots/sniff.js'
import type { Choice, Question } from './choice.js'
import { withChoices } from './choice.js'
import { manPagesOf, profilesOf } from './editions.js'
import { leftovers } from './leftovers.js'
import { harmOf, hasFewerGaps, standInsOf, type Trial, type Trials } from './trial.js'

const SGML_DOCTYPE = /<!DOCTYPE[^>[]*\/\/DTD DocBook V[34]/i
const XML_SIGN = /DTD DocBook XML|docbook\.org\/ns/
const SGML_TOOL = /\b(\w*jade|o?nsgmls|docbook2(html|pdf|man|ps)|db2(html|pdf))\b/

/** SGML forgives what is a mistake in XML, so a DOCTYPE or the build must speak for it, and no document against. */
function asSgml(trials: Trials, choices: Choice[]): Trial | undefined {
  const reason = 'the files are not XML, and can be read as SGML'
  const trial = trials.attempt([...choices, { key: 'syntax', value: 'sgml', reason }])
  const { roots = [], build } = trial?.manual ?? {}
  const has = (sign: RegExp): boolean => roots.some(({ file }) => sign.test(file.text))
  return !has(XML_SIGN) && (has(SGML_DOCTYPE) || build?.matching(SGML_TOOL)) ? trial : undefined
}

/** A file that is included is read in spite of `exclude`, so this works only if nothing includes these. */
function withoutBroken(trials: Trials, choices: Choice[], paths: string[]): Trial | undefined {
  const names = paths.map((path) => sniff(path)?.name)
  if (names.some((name) => !name || PUBLISHABLE.has(name))) return undefined
  const value = paths.map((path) => `/${relativePath(trials.folder, path)}`)
  const reason = 'these are not well-formed, and the book does not include them'
  const trial = trials.attempt([...choices, { key: 'exclude', value, reason }])
  return trial?.manual.hasLead ? trial : undefined
}

function firstReading(trials: Trials, choices: Choice[]): Trial {
  try {
    return trials.read(choices)
  } catch (error) {
    const faults = error instanceof MigrateError ? error.messages : []
    const malformed = faults.filter(({ ruleId = '' }) => /^(sgml|malformed-xml)$/.test(ruleId))
    const paths = [...new Set(malformed.map(({ file = '' }) => resolve(file)))]
    const trial =
      paths.length > 0 && (asSgml(trials, choices) ?? withoutBroken(trials, choices, paths))
    if (!trial) throw error
    return trial
  }
}

function foldersFor({ gaps }: Manual): Choice[][] {
  return gaps.folders.map((folder) => [
    {
      key: 'searchPath',
      value: [folder],
      reason: `${displayPath(folder)} has files that were missing`,
    },
  ])
}

function otherRootFor({ manual: { folder, roots, otherEditions }, options }: Trial): Choice[][] {
  const [lead] = roots
  if (!lead || !otherEditions.length || options.exclude) return []
  const reason = `${listOf(otherEditions.map(displayPath), 1)} has the same text with fewer gaps`
  return [[{ key: 'exclude', value: [`/${relativePath(folder, lead.file.path)}`], reason }]]
}

function valuesFor(manual: Manual): Choice[][] {
  const names = new Set([...manual.gaps.names, ...standInsOf(manual).keys()])
  const all = [...names].flatMap((name): Choice[] => {
    const fact = manual.build.valueFor(manual.openEntities.get(name) ?? name)
    return fact
      ? [{ key: 'entities', value: { [name]: fact.value }, reason: `${fact.source} says so` }]
      : []
  })
  return all.length ? [all] : []
}

/** The manual as its build would publish it. `questions` tell of the folders that were turned down. */
export function asPublished(
  trials: Trials,
  given: Choice[],
  ownExclude: boolean,
): { best: Trial; questions: Question[] } {
  let best = firstReading(trials, given)
  const questions: Question[] = []
  const tried = new Set<string>()

  /** These say what is published, so a book that gets smaller is no worse. */
  function take(choices: Choice[]): void {
    if (choices.every(({ key }) => key === 'man' || key === 'manOmit')) {
      // These change nothing that reading could show.
      best = {
        ...best,
        choices: [...best.choices, ...choices],
        options: withChoices(best.options, choices),
      }
    } else best = trials.attempt([...best.choices, ...choices]) ?? best
  }

  function tryEach(candidatesOf: (trial: Trial) => Choice[][]): void {
    for (;;) {
      const choices = candidatesOf(best).find((each) => !tried.has(JSON.stringify(each)))
      if (!choices || trials.areUsedUp) return
      tried.add(JSON.stringify(choices))
      const trial = trials.attempt([...best.choices, ...choices])
      if (!trial || !hasFewerGaps(best, trial)) continue
      const harm = harmOf(best, trial)
      if (!harm) best = trial
      else if (choices[0]?.key === 'searchPath')
        questions.push({ text: `${choices[0].reason}, but was not taken: it would ${harm}.` })
    }
  }

  take([...manPagesOf(best), ...profilesOf(best)])
  tryEach(({ manual }) => valuesFor(manual))
  tryEach(({ manual }) => foldersFor(manual))
  tryEach(otherRootFor)
  if (!ownExclude) take(leftovers(best.manual))
  tryEach(({ manual }) => valuesFor(manual))
  return { best, questions }
}
