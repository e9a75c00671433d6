// What only a person can decide, the weightiest first.

import { count, listOf } from '../../base/common/collections.js'
import { displayPath, relativePath } from '../../base/common/paths.js'
import { LISTINGS } from '../../base/docbook/elements.js'
import { isBook } from '../../base/docbook/vocabulary.js'
import type { Manual } from '../../base/model/manual.js'
import { filesOf } from '../../base/model/manual.js'
import { closest } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { type Prompt, patternsFor, type Question } from './choice.js'
import { openVariants, type Survey } from './survey.js'
import { standInsOf } from './trial.js'

const IS_RAW = /[-_.](in|src|template)\.\w+$/
/** With more missing values than this, they must come from the build's files, and not one by one. */
export const MOST_ENTITIES = 20
/** What `configure` gives these if its user says nothing. */
const USUAL = new Map(
  Object.entries({
    prefix: '',
    exec_prefix: '',
    bindir: '/bin',
    sbindir: '/sbin',
    libdir: '/lib',
    libexecdir: '/libexec',
    sysconfdir: '/etc',
    localstatedir: '/var',
    datadir: '/share',
  }).map(([name, path]) => [name, `/usr/local${path}`]),
)

function whichBook({ roots, otherEditions, folder }: Manual): Question[] {
  const taken = roots.filter(isBook).map(({ file }) => file.path)
  const all = [...taken, ...otherEditions]
  if (all.length < 2) return []
  const names = all.map((path) => relativePath(folder, path))
  const prompt: Prompt = {
    message: 'Which book do you want?',
    options: [
      taken.length > 1 ? `All ${taken.length} together` : (names[0] ?? ''),
      ...names.slice(taken.length > 1 ? 0 : 1),
    ],
    settingsFor(answer) {
      // The chapters of a book that is left out would otherwise follow as documents of their own.
      const books = roots.filter(isBook)
      const chosen = books.filter(({ file }) => relativePath(folder, file.path) === answer)
      const kept = filesOf(chosen)
      const others = chosen.length ? [...filesOf(books)].filter((path) => !kept.has(path)) : taken
      const patterns = patternsFor(folder, [...others, ...otherEditions])
      return { exclude: patterns.filter((pattern) => pattern !== `/${answer}`) }
    },
  }
  const text = `There are ${all.length} books or editions here (${listOf(names, 2)}). For just one, give its file as the input.`
  return [{ text, prompts: [prompt] }]
}

function whichVariant(survey: Survey, settings: Settings): Question[] {
  return openVariants(survey, settings).map(([name, values]) => ({
    text: `Text for each ${name} (${values.join(', ')}) is kept, with labels. For only one, set "profile": {"${name}": "VALUE"}.`,
    prompts: [
      {
        message: `Some text depends on ${name}. Which is the book for?`,
        options: ['All of them, with labels', ...values],
        settingsFor: (answer) => ({ profile: { [name]: answer } }),
      },
    ],
  }))
}

function whichValues(manual: Manual): Question[] {
  const promptFor = (name: string): Prompt => ({
    message: `What is the value of ${name}?`,
    suggestion: USUAL.get(name),
    settingsFor: (answer) => ({ entities: { [name]: answer } }),
  })
  const { names } = manual.gaps
  const standIns = [...standInsOf(manual)]
  const open = standIns.map(([name, value]) => `&${name}; is “${value}”`)
  return [
    names.length > 0 &&
      names.length <= MOST_ENTITIES && {
        text: `Nothing gives a value for ${listOf(names, 4)}. Put each in place of its null in "entities".`,
        prompts: names.map(promptFor),
      },
    open.length > 0 && {
      text: `${listOf(open, 3)}, which looks like a stand-in. Give the real value under "entities".`,
      prompts: standIns.map(([name]) => promptFor(name)),
    },
  ].filter((question) => question !== false)
}

function ofListings({ named }: Survey, settings: Settings): Question[] {
  const listingsWith = (name: string): number =>
    new Set(
      named(name).flatMap((each) => closest(each, (holder) => LISTINGS.has(holder.name)) ?? []),
    ).size
  const kinds = [
    ['emphasis', settings.highlights, 'bold or italics', '"highlights": "keep"'],
    [
      'replaceable',
      settings.placeholders,
      'the italics of placeholders',
      '"placeholders": "italic"',
    ],
  ] as const
  return kinds.flatMap(([name, chosen, what, setting]) => {
    const amount = chosen ? 0 : listingsWith(name)
    return amount
      ? {
          text: `A fence cannot show ${what} (${count(amount, 'listing')}). ${setting} does, in HTML.`,
        }
      : []
  })
}

function whereWasIt({ looseAddresses }: Manual): Question[] {
  const prompt: Prompt = {
    message: 'At which web address was the manual published?',
    settingsFor: (answer) => (/^https?:\/\/\S+$/.test(answer) ? { siteUrl: answer } : {}),
  }
  const text = `Relative addresses lead out of the manual in ${count(looseAddresses, 'place')}. To keep them as links, set "siteUrl" to where it was published.`
  return looseAddresses ? [{ text, prompts: [prompt] }] : []
}

export function questionsOn(manual: Manual, survey: Survey, settings: Settings): Question[] {
  const templates = manual.roots.filter(
    (root) => (isBook(root) || root.name === 'article') && IS_RAW.test(root.file.path),
  )
  return [
    ...whichBook(manual),
    ...whichVariant(survey, settings),
    ...whichValues(manual),
    ...whereWasIt(manual),
    ...templates.map(({ file }) => ({
      text: `${displayPath(file.path)} looks like a template. If your build adds content to it, convert the built file instead.`,
    })),
    ...ofListings(survey, settings),
  ]
}
