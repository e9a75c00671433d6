// Chooses the settings that suit a manual. No choice drops content that the build keeps.

import { count, listOf } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { LISTINGS } from '../../base/docbook/elements.js'
import { isForeignMetadata } from '../../base/docbook/vocabulary.js'
import { Messages } from '../../base/messages/messages.js'
import type { Manual } from '../../base/model/manual.js'
import { closest, type Element, rawText } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { hasBuiltInHandler } from '../../stages/convert/handlers/index.js'
import { trimListing } from '../../stages/convert/listing.js'
import { languageShownBy } from '../../stages/convert/listing-signs.js'
import { furtherLanguageOf } from '../../stages/convert/style/languages.js'
import { layOutBook } from '../../stages/layout/index.js'
import { ANYWHERE } from '../../stages/layout/names.js'
import type { Target } from '../../targets/target.js'
import { standInsOf } from './as-built.js'
import { Build } from './build.js'
import type { Choice } from './choice.js'
import { proposeMeanings } from './own-elements.js'
import { type Survey, surveyManual } from './survey.js'
import { titleFor } from './title.js'

/** The names of entities whose values change with each release. */
export const VARIABLE_NAMES = /version|release|^ver\b|^(today|(pub)?date)$/i

const IS_RAW = /[-_.](in|src|template)\.\w+$/

/** A sidebar with more entries than this no longer fits a screen. */
const LONG_SIDEBAR = 40
/** With more missing entities than this, advise using the build's files, not a value for each. */
const MOST_ENTITIES = 20
const MOST_VARIANTS = 8

export interface Study {
  choices: Choice[]
  /** What a person has to decide. */
  questions: string[]
}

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

function askOfListings({ named }: Survey, questions: string[]): void {
  const isOpen = (listing: Element): boolean =>
    !closest(listing, ({ attributes }) => attributes.language) && !/^\s*\$ /.test(rawText(listing))
  const open = named('programlisting', 'screen').filter(isOpen)
  const bare = open
    .map((listing) => trimListing(rawText(listing)))
    .filter((text) => !languageShownBy(text) && !furtherLanguageOf(text))
  if (bare.length)
    questions.push(
      `No language is named or evident for ${count(bare.length, 'listing')}. If they share one, set "languages".`,
    )
  const highlighted = new Set(
    named('emphasis').flatMap((each) => closest(each, ({ name }) => LISTINGS.has(name)) ?? []),
  )
  if (highlighted.size)
    questions.push(
      `In ${count(highlighted.size, 'listing')}, bold or italics point something out. "highlights": "keep" shows that, but makes those listings HTML.`,
    )
  const withPlaceholders = named('replaceable').flatMap(
    (each) => closest(each, ({ name }) => LISTINGS.has(name)) ?? [],
  )
  if (withPlaceholders.length) {
    questions.push(
      `In ${count(new Set(withPlaceholders).size, 'listing')}, placeholders look like literal text. "placeholders": "italic" sets them apart, but makes those listings HTML.`,
    )
  }
}

function chooseForPages(
  manual: Manual,
  survey: Survey,
  settings: Settings,
  build: Build,
  choose: Choose,
): void {
  const { home, pages, scope, isUntitled } = layOutBook(manual, settings, ANYWHERE, new Messages())
  const title = isUntitled && titleFor(manual, build)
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

function chooseConditions(
  { conditions }: Survey,
  settings: Settings,
  choose: Choose,
  questions: string[],
): void {
  const open = [...conditions].filter(([name]) => settings.profile?.[name] === undefined).sort()
  // One value gives no variants to label. Very many values are build switches, not variants.
  const several = open.filter(([, { size }]) => size > 1 && size <= MOST_VARIANTS)
  if (!several.length) return
  choose('conditions', 'label', `some content depends on ${listOf(several.map(([name]) => name))}`)
  const profile = open.map(([name, values]) => [name, [...values].sort().join(';')])
  choose(
    'profile',
    Object.fromEntries(profile),
    'these are all the values found, so nothing is left out',
  )
  questions.push(
    'Remove from "profile" the values that this book is not for. A single value needs no labels.',
  )
}

function chooseEntities({ gaps: { names } }: Manual, choose: Choose, questions: string[]): void {
  if (names.length > MOST_ENTITIES) {
    questions.push(
      `${names.length} entities and files are missing. Pass --root with the folder that has them, from the manual's build or from the package of its toolchain.`,
    )
  } else if (names.length) {
    choose(
      'entities',
      Object.fromEntries(names.map((name) => [name, null])),
      'the source uses these and does not define them',
    )
    questions.push(
      'Replace each null in "entities" with its value. Until then, a marker stands for it.',
    )
  }
}

/** Proposes settings for a manual. `settings` are the user's own, and are not overridden. */
export function study(manual: Manual, settings: Settings, target: Target): Study {
  const survey = surveyManual(manual)
  const choices: Choice[] = []
  const questions: string[] = []
  const choose: Choose = (key, value, reason) => {
    const merges = key === 'profile' || key === 'entities'
    const isUseless = target.unusedSettings.includes(key)
    if (!isUseless && (merges || settings[key] === undefined)) choices.push({ key, value, reason })
  }
  if (target.reuse) chooseReuse(manual, survey, choose)
  const unknown = [...survey.byName].filter(
    ([name, [first]]) => first && isOwnElement(first) && !hasBuiltInHandler(name),
  )
  const meanings = proposeMeanings(new Map(unknown))
  if (Object.keys(meanings).length)
    choose('elements', meanings, 'these elements say in an attribute what readers saw')
  askOfListings(survey, questions)
  chooseForPages(manual, survey, settings, new Build(manual.buildFiles()), choose)
  chooseConditions(survey, settings, choose, questions)
  chooseEntities(manual, choose, questions)
  const open = standInsOf(manual).map(({ name, origin }) => `&${name}; is “${origin}”`)
  if (open.length)
    questions.push(
      `${listOf(open, 5)}, as if the build gave the real value. Give it under "entities".`,
    )
  for (const { file } of manual.roots.filter(({ file }) => IS_RAW.test(file.path)))
    questions.push(
      `By its name, the build makes the real manual from ${displayPath(file.path)}. If it adds content, run it first, and convert what it makes.`,
    )
  return { choices, questions }
}
