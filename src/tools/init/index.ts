// Chooses the settings that suit a manual. No choice drops content that the build keeps.

import { count, listOf } from '../../base/common/collections.js'
import { isForeignMetadata } from '../../base/docbook/vocabulary.js'
import { Messages } from '../../base/messages/messages.js'
import type { Manual } from '../../base/model/manual.js'
import { closest, type Element } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { hasBuiltInHandler } from '../../stages/convert/handlers/index.js'
import { layOutBook } from '../../stages/layout/index.js'
import { ANYWHERE } from '../../stages/layout/names.js'
import type { Target } from '../../targets/target.js'
import type { Choice, Question } from './choice.js'
import { proposeMeanings } from './own-elements.js'
import { MOST_ENTITIES, questionsOn } from './questions.js'
import { openVariants, type Survey, surveyManual } from './survey.js'
import { titleFor } from './title.js'

/** A sidebar with more entries than this no longer fits a screen. */
const LONG_SIDEBAR = 40
type Choose = (key: keyof Settings, value: unknown, reason: string) => void

/** Whether an element is in the text, and not in foreign metadata, MathML or SVG. */
function isOwnElement(element: Element): boolean {
  return !closest(element, (each) => /^(#|mml:|svg:)/.test(each.name) || isForeignMetadata(each))
}

function chooseReuse(manual: Manual, { copies, variableUses }: Survey, choose: Choose): void {
  // Transcripts are in files only to spare them XML's escapes, and read better in place.
  const listings = [...manual.includedTexts].filter(([text]) => text.trim().includes('\n'))
  const programs = listings.filter(([, path]) => !/\.(txt|out|log)$/.test(path)).length
  const files = 2 * programs > listings.length ? listings.length : 0
  const causes = [
    ...(copies ? [`${count(copies, 'paragraph')} would be copies`] : []),
    ...(files ? [`${count(files, 'listing')} would be copied from a file`] : []),
  ]
  if (causes.length) choose('includes', 'keep', `otherwise ${listOf(causes)}`)
  const changes = (name: string): boolean =>
    manual.variables.some((each) => each.name === name && /\d|^[A-Z@$[]/.test(each.origin))
  const repeated = [...variableUses].filter(([name, uses]) => uses > 1 && changes(name)).sort()
  const uses = repeated.map(([name, amount]) => `${name} stands in ${amount} places`)
  if (uses.length)
    choose(
      'variables',
      repeated.map(([name]) => name),
      listOf(uses),
    )
}

function chooseForPages(manual: Manual, survey: Survey, settings: Settings, choose: Choose): void {
  const { home, pages, scope, isUntitled } = layOutBook(manual, settings, ANYWHERE, new Messages())
  const title = isUntitled && titleFor(manual)
  if (title) choose('title', ...title)
  const byNumber = survey
    .named('xref')
    .filter(({ attributes: { linkend = '', xrefstyle = '' } }) => {
      const target = scope.ids.get(linkend)?.element.name ?? ''
      return /^(figure|table|example|equation)$/.test(target) && /label|%n/.test(xrefstyle)
    }).length
  if (byNumber)
    choose('captions', 'numbered', `a number is asked for in ${count(byNumber, 'reference')}`)
  if (pages.length > LONG_SIDEBAR && home.children.some(({ children }) => children.length))
    choose('fold', true, `the sidebar has ${pages.length} entries`)
}

function chooseConditions(survey: Survey, settings: Settings, choose: Choose): void {
  const open = openVariants(survey, settings)
  if (open.length)
    choose('conditions', 'label', `some content depends on ${listOf(open.map(([name]) => name))}`)
}

/** Proposes settings for a manual. `settings` are the user's own, and are not overridden. */
export function study(
  manual: Manual,
  settings: Settings,
  target: Target,
): { choices: Choice[]; questions: Question[] } {
  const survey = surveyManual(manual)
  const choices: Choice[] = []
  const choose: Choose = (key, value, reason) => {
    const isUseless = target.unusedSettings.includes(key)
    if (!isUseless && (key === 'entities' || settings[key] === undefined))
      choices.push({ key, value, reason })
  }
  if (target.reuse) chooseReuse(manual, survey, choose)
  const unknown = [...survey.byName].filter(
    ([name, [first]]) => first && isOwnElement(first) && !hasBuiltInHandler(name),
  )
  const meanings = proposeMeanings(new Map(unknown))
  if (Object.keys(meanings).length)
    choose('elements', meanings, 'these elements say in an attribute what readers saw')
  chooseForPages(manual, survey, settings, choose)
  chooseConditions(survey, settings, choose)
  const { names } = manual.gaps
  if (names.length && names.length <= MOST_ENTITIES)
    choose(
      'entities',
      Object.fromEntries(names.map((name) => [name, null])),
      'the source uses these and does not define them',
    )
  return { choices, questions: questionsOn(manual, survey, settings) }
}
