// Lists what the source says in attributes and instructions and the Markdown does not, by topic.
import { count, groupBy, listOf, words } from '../../base/common/collections.js'
import { displayPath } from '../../base/common/paths.js'
import { languageOf } from '../../base/docbook/labels.js'
import { positionOf } from '../../base/messages/messages.js'
import type { Ledger } from '../../base/model/ledger.js'
import type { Manual } from '../../base/model/manual.js'
import type { NotCarried } from '../../base/model/run.js'
import { type Element, type Place, walk } from '../../base/model/tree.js'

/** Something that the source says and the Markdown does not. */
interface Omission {
  kind: 'attribute' | 'instruction' | 'element'
  name: string
  /** For an attribute: its value, and the name of its element. */
  value?: string
  element?: string
  place: Place
}

/** These never matter to a reader of the book. docs/output.md lists them for users. */
const FOR_TOOLS = /^(xmlns\b|xsi:|its:|trans:|(xml:)?(id|base|space)$|xml:lang$)/
const NEVER_MATTER =
  words(`version remap moreinfo xreflabel xlink:type float floatstyle pgwide orient
  tocentry shortentry`)
const NEVER_MATTER_INSTRUCTIONS =
  /^(dbfo\b|dblatex$|latex$|troff$|Pub$|xml-|(hard-|asciidoc-|custom-)?pagebreak$)/
/** Attribute values that mean the same as leaving the attribute out. */
const DEFAULTS =
  words(`align=left class=normal continuation=restarts format=linespecific inheritnum=ignore
  linenumbering=unnumbered numeration=arabic performance=required revisionflag=off spacing=normal
  xlink:show=replace xlink:actuate=onRequest dir=ltr`)

/** The note names as many kinds as fit in this many characters. */
const LONGEST_LIST = 150

const TABLE_PARTS =
  /^((informal)?table|tgroup|t(head|body|foot|r|d|h)|row|entry(tbl)?|(col|span)spec|col(group)?)$/

/** Topics that group attributes in the report: a title, attribute names, and on which elements. */
const TOPICS: [topic: string, names: RegExp, elements?: RegExp][] = [
  ['roles', /^role$/],
  [
    'conditions',
    /^(arch|audience|condition|conformance|os|outputformat|revision|security|userlevel|vendor|wordsize)$/,
  ],
  ['the names of old pages, which --redirects keeps', /^dbhtml:(filename|dir|stop-chunking)$/],
  ['table layout', /^(?!label|lang|revisionflag|summary)/, TABLE_PARTS],
  ['image sizes and positions', /width|depth|scale|align/, /^(image|video|audio)data$/],
  ['list layout', /^(spacing|mark|override|termlength|dbhtml:)/, /list(item)?$/],
  ['line numbers', /linenumber|^continuation$/, /^(?!orderedlist)/],
  ['kinds of names', /^class$/],
]

/** The attributes of an element that nothing has put to use. */
export function unusedAttributes(ledger: Ledger, element: Element): string[] {
  const { attributes, parent } = element
  return Object.keys(attributes).filter((name) => {
    const value = attributes[name]
    if (!value || ledger.isTaken(element, name) || FOR_TOOLS.test(name) || NEVER_MATTER.has(name))
      return false
    return !DEFAULTS.has(`${name}=${value}`) && (name !== 'lang' || changesLanguage(value, parent))
  })
}

function topicFor(attribute: string, element: string): string | undefined {
  return TOPICS.find(
    ([, names, elements]) => names.test(attribute) && (elements?.test(element) ?? true),
  )?.[0]
}

/** Whether an attribute only says how its element looks, or for whom it is. */
export function isOfForm(attribute: string, element: string): boolean {
  return (
    /^(lang|dir|style|clear|align|width|revisionflag|annotations)$|:/.test(attribute) ||
    topicFor(attribute, element) !== undefined
  )
}

/** A root's language is that of the book and of its generated words. */
function changesLanguage(language: string, parent: Element | undefined): boolean {
  return (
    parent !== undefined &&
    languageOf(parent).slice(0, 2).toLowerCase() !== language.slice(0, 2).toLowerCase()
  )
}

function topicOf({ kind, name, element = '' }: Omission): string | undefined {
  if (kind !== 'attribute') return kind === 'element' ? name : 'instructions'
  return topicFor(name, element)
}

function commonest(omissions: Omission[], keyOf: (omission: Omission) => string): string {
  const groups = [...groupBy(omissions, keyOf)].sort(
    ([, left], [, right]) => right.length - left.length,
  )
  return listOf(
    groups.map(([key]) => key),
    3,
  )
}

function instanceOf({ kind, name, value, element }: Omission): string {
  if (kind === 'instruction') return `<?${name}?>`
  if (name === 'role' || name === 'class') return `${element} ${name}="${value?.slice(0, 30)}"`
  return name.replace(/^(dbhtml|dbchoice):(.*)/, '<?$1 $2?>')
}

/** By topic, with the commonest instances. Other attributes share a row if they are on the same elements. */
function grouped(omissions: Omission[]): [what: string, omissions: Omission[]][] {
  const byTopic = groupBy(omissions, topicOf)
  const elementsOf = (all: Omission[]): string => commonest(all, ({ element = '' }) => element)
  const others = groupBy(
    groupBy(byTopic.get(undefined) ?? [], ({ name }) => name).values(),
    elementsOf,
  )
  return [
    ...[...byTopic].flatMap(([topic, all]): [string, Omission[]][] => {
      if (!topic) return []
      return [
        [all[0]?.kind === 'element' ? topic : `${topic} (${commonest(all, instanceOf)})`, all],
      ]
    }),
    ...[...others].map(([elements, lists]): [string, Omission[]] => [
      `${commonest(lists.flat(), instanceOf)} on ${elements}`,
      lists.flat(),
    ]),
  ]
}

/** What a converted manual did not carry over, commonest first. `skipped` are other pages. */
export function notCarriedOf(
  manual: Manual,
  keepsComments: boolean,
  skipped: ReadonlySet<Element>,
): NotCarried[] {
  const { ledger } = manual
  const omissions: Omission[] = []
  const terms: Omission[] = []
  let hasIndex = false
  function addAttributes(place: Element): void {
    for (const name of unusedAttributes(ledger, place))
      omissions.push({
        kind: 'attribute',
        name,
        value: place.attributes[name],
        element: place.name,
        place,
      })
  }
  /** Returns whether the elements inside are to be looked at too. */
  function inspect(place: Element): boolean {
    const { name } = place
    // A builder that makes an index of its own takes the terms.
    hasIndex ||=
      name === 'indexterm' ? ledger.isTakenWhole(place) : name === 'index' || name === 'setindex'
    if (name === 'indexterm') {
      terms.push({ kind: 'element', name: 'index terms, with no index to show them', place })
      return false
    }
    if (name === 'remark' && !keepsComments) {
      omissions.push({ kind: 'element', name: 'remarks, which --keep-comments keeps', place })
      return false
    }
    if (skipped.has(place)) return false
    const omitted = ledger.omitted.get(place)
    if (omitted) omissions.push({ kind: 'element', name: omitted, place })
    else if (name[0] === '#' || name === 'mml:math' || name === 'svg:svg') return false
    else addAttributes(place)
    return true
  }

  manual.replaced.forEach(addAttributes)
  for (const place of manual.instructions) {
    const name = /\S*/.exec(place.attributes.text ?? '')?.[0] ?? ''
    if (!NEVER_MATTER_INSTRUCTIONS.test(name)) omissions.push({ kind: 'instruction', name, place })
  }
  for (const root of manual.roots) walk(root, inspect)
  const rows = grouped([...omissions, ...(hasIndex ? [] : terms)]).map(([what, all]) => {
    const { place } = all[0] as Omission
    return { what, count: all.length, file: displayPath(place.file.path), ...positionOf(place) }
  })
  return rows.sort((left, right) => right.count - left.count)
}

/** The table in one sentence. */
export function summarise(rows: NotCarried[]): string {
  const kinds = rows.map(({ what, count: amount }) => `${amount} × ${what}`)
  const shown = kinds.filter(
    (_, index) => !index || kinds.slice(0, index + 1).join('; ').length <= LONGEST_LIST,
  )
  const more =
    kinds.length > shown.length ? `; and ${count(kinds.length - shown.length, 'more kind')}` : ''
  return `not carried over: ${shown.join('; ')}${more}. --report shows where`
}
