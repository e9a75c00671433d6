// Chooses the profiles and the man pages that the manual's build has.

import { count } from '../../base/common/collections.js'
import { openConditions, volumeOf } from '../../base/docbook/vocabulary.js'
import { descendants } from '../../base/model/tree.js'
import { targetOf } from '../../targets/index.js'
import type { Choice } from './choice.js'
import { surveyManual } from './survey.js'
import type { Trial } from './trial.js'

/** How many man pages the manual has, if pandoc or Sphinx is to make them. */
export function manPagesIn({ manual, options }: Trial): number {
  if (targetOf(options).manPages === 'lowdown') return 0
  return manual.roots.flatMap((root) => descendants(root, 'refentry')).filter(volumeOf).length
}

export function manPagesOf(trial: Trial): Choice[] {
  const { manual, options } = trial
  const amount = manPagesIn(trial)
  if (!amount) return []
  const turnsOff = (credit: string): string | undefined =>
    manual.build.matching(new RegExp(`man\\.${credit}\\.section\\.enabled\\W+(select\\W+)?0`))
  const omitted = ['authors', 'copyright'].filter(turnsOff)
  const choices: (Choice | false)[] = [
    !targetOf(options).manPages && {
      key: 'man',
      value: 'pandoc',
      reason: `the manual has ${count(amount, 'man page')}`,
    },
    omitted.length > 0 &&
      !options.manOmit && {
        key: 'manOmit',
        value: omitted,
        reason: `${turnsOff(omitted[0] ?? '')} builds them so`,
      },
  ]
  return choices.filter((choice) => choice !== false)
}

export function profilesOf(trial: Trial): Choice[] {
  const { manual, options } = trial
  const { conditions, byName } = surveyManual(manual)
  // A profile would drop the elements on which the attribute is no variant, such as `since:2.4`.
  const hasRemarks = (name: string): boolean =>
    [...byName.values()].some((all) =>
      all.some((each) => each.attributes[name] && !openConditions(each).includes(name)),
    )
  const open = [...conditions.keys()].filter(
    (name) => options.profile?.[name] === undefined && !hasRemarks(name),
  )
  return open.sort().flatMap((name): Choice[] => {
    const [all, site, man] = ([undefined, 'site', 'man'] as const).map((output) =>
      manual.build.profileFor(name, output),
    )
    const areApart =
      site && man && site.value !== man.value && !options.manProfile && manPagesIn(trial)
    const facts = areApart ? { profile: site, manProfile: man } : { profile: all }
    return Object.entries(facts).flatMap(([key, fact]) =>
      fact
        ? {
            key: key as Choice['key'],
            value: { [name]: fact.value },
            reason: `${fact.source} builds it so`,
          }
        : [],
    )
  })
}
