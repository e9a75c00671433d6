// Chooses `exclude`, `profile` and `entities` to match the manual that the build publishes. They
// are chosen first, since they change the content that the other choices depend on.
import type { Manual } from '../../base/model/manual.js'
import type { Piece } from '../../base/model/pieces.js'
import type { Settings } from '../../base/settings/declaration.js'
import { Build } from './build.js'
import type { Choice } from './choice.js'
import { commentedOut, strayParts } from './leftovers.js'
import { surveyManual } from './survey.js'

/** The versions and dates whose values only hold a place, such as “WORKING”. */
export function standInsOf({ variables }: Manual): Piece[] {
  const isStandIn = ({ origin }: Piece): boolean =>
    /^([A-Z_]{4,}|\[(?!missing: ).*\]|[xX](\.[xXyYzZ])+|0\.0(\.0)?|\$[A-Za-z][\w.-]*|%\w+%|unknown|unreleased)$/.test(
      origin,
    )
  return variables.filter(isStandIn)
}

export function choicesOfBuild(manual: Manual, settings: Settings): Choice[] {
  const build = new Build(manual.buildFiles())
  const choices: Choice[] = []
  const unused = settings.exclude
    ? []
    : [...new Set([...commentedOut(manual), ...strayParts(manual)])]
  if (unused.length)
    choices.push({
      key: 'exclude',
      value: unused,
      reason: 'these are included only in comments, or are loose parts that nothing includes',
    })
  for (const name of [...surveyManual(manual).conditions.keys()].sort()) {
    const fact = settings.profile?.[name] === undefined && build.profileFor(name)
    if (fact)
      choices.push({
        key: 'profile',
        value: { [name]: fact.value },
        reason: `${fact.source} builds it so`,
      })
  }
  for (const name of new Set([
    ...manual.gaps.names,
    ...standInsOf(manual).map(({ name }) => name),
  ])) {
    const fact = build.valueFor(name)
    if (fact)
      choices.push({
        key: 'entities',
        value: { [name]: fact.value },
        reason: `${fact.source} says so`,
      })
  }
  return choices
}
