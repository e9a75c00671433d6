// What an element is called, in a link to it or in a list of pages.

import { basename } from 'node:path'
import type { PhrasingContent } from 'mdast'
import { memo, words } from '../../../base/common/collections.js'
import { ADMONITIONS } from '../../../base/docbook/elements.js'
import { isLabel } from '../../../base/docbook/labels.js'
import { titleOf, volumeOf } from '../../../base/docbook/vocabulary.js'
import { plainText } from '../../../base/model/markdown.js'
import {
  child,
  children,
  descendants,
  type Element,
  isMixed,
  textOf,
} from '../../../base/model/tree.js'
import type { Page } from '../../layout/layout.js'
import { text } from '../mdast/builders.js'
import { withoutLinks } from '../mdast/reshape.js'
import { oneLine, tidy } from '../mdast/spacing.js'
import { State } from '../state.js'
import { calloutMark, fragmentMark, itemLabel } from './numbers.js'

/** Past this, titles that refer to titles are quoted as bare text, so that cycles end. */
const MAX_QUOTING = 2
/** Text longer than this is a passage, not a name. */
const MAX_NAME_LENGTH = 60
const shortness = new WeakMap<Element, boolean>()

/** An element's content as the text of a link: on one line, with its markup and no links. */
export function quote(state: State, element: Element): PhrasingContent[] {
  if (state.quoting >= MAX_QUOTING) {
    const words = textOf(element)
    state.spend(words.length, element)
    return tidy([text(words)])
  }
  const quoting = new State(state.context, state.page, state.quoting + 1)
  return tidy(oneLine(withoutLinks(quoting.inline(element))))
}

const NAMED_BY_KIND = new Set([
  ...ADMONITIONS,
  ...words(
    'abstract acknowledgements bibliography colophon dedication glossary index legalnotice preface revhistory',
  ),
])

/** What an element with no title is called, if its kind has a word. */
export function defaultTitle(state: State, element: Element): string | undefined {
  const { name } = element
  if (name === 'refsynopsisdiv') return state.label(element, 'synopsis')
  if (name === 'setindex') return state.label(element, 'index')
  return NAMED_BY_KIND.has(name) && isLabel(name) ? state.label(element, name) : undefined
}

const DECLARED_NAMES = [
  ...words(
    'function macroname classname interfacename exceptionname methodname varname enumname typedefname unionname',
  ),
]
const declaredNames = new WeakMap<Element, Element[]>()

/** The child that names an element with no title. */
function namingChild(element: Element): Element | undefined {
  switch (element.name) {
    case 'qandaentry':
      return children(element, 'question').map(namingChild)[0]
    case 'question':
      return child(element, 'label') ?? child(element, 'para', 'simpara')
    case 'biblioentry':
    case 'bibliomixed': {
      const sets = children(element, 'biblioset', 'bibliomset')
      const titles = [element, ...sets].map((each) => child(each, 'title', 'citetitle'))
      return child(element, 'abbrev') ?? titles.find(Boolean)
    }
    case 'funcsynopsis':
    case 'funcprototype':
    case 'macrosynopsis':
    case 'macroprototype':
    case 'classsynopsis':
    case 'methodsynopsis':
    case 'constructorsynopsis':
    case 'destructorsynopsis':
    case 'fieldsynopsis':
    case 'enumsynopsis':
    case 'typedefsynopsis':
    case 'unionsynopsis':
      return memo(declaredNames, element, () => descendants(element, ...DECLARED_NAMES))[0]
    case 'varlistentry':
    case 'glossentry':
    case 'production':
    case 'refnamediv':
    case 'cmdsynopsis':
    case 'table':
      return child(element, 'term', 'glossterm', 'lhs', 'refname', 'command', 'caption')
    default:
      return undefined
  }
}

function generatedName(state: State, element: Element): string | undefined {
  const { name, parent } = element
  if (name === 'co' || name === 'area' || name === 'areaset') return calloutMark(element)
  if (name === 'step') return `${state.label(element, 'step')} ${itemLabel(element)}`
  if (name === 'listitem' && parent?.name === 'orderedlist') return itemLabel(element)
  if (name === 'synopfragment') return fragmentMark(element)
  return defaultTitle(state, element)
}

/** What an element is called, if it has a name of its own. */
function ownName(state: State, element: Element): PhrasingContent[] {
  const source = titleOf(element) ?? namingChild(element)
  const quoted = source ? quote(state, source) : []
  return quoted.length ? quoted : tidy([text(generatedName(state, element) ?? '')])
}

/** Reference pages that share a title are told apart by their volumes. */
function withVolume(state: State, element: Element, name: PhrasingContent[]): PhrasingContent[] {
  const volume = element.name === 'refentry' ? volumeOf(element) : ''
  const isShared = volume && (state.layout.volumes.get(textOf(titleOf(element)))?.size ?? 0) > 1
  return isShared ? tidy([...name, text(`(${volume})`)]) : name
}

/** The text of a link to an element. An element with no name takes its nearest ancestor's. */
export function linkText(state: State, target: Element): PhrasingContent[] {
  for (let element: Element | undefined = target; element; element = element.parent) {
    const label = textOf(element.attributes.xreflabel)
    state.spend(label.length, element)
    const name = ownName(state, element)
    // A label that only repeats a piece of code from the name is code too.
    if (label)
      return [
        name.find((node) => node.type === 'inlineCode' && node.value === label) ?? text(label),
      ]
    if (name.length) return withVolume(state, element, name)
    const isShort = (): boolean =>
      memo(shortness, target, () => textOf(target).length <= MAX_NAME_LENGTH)
    if (element === target && !/para$/.test(target.name) && isMixed(target) && isShort()) {
      return quote(state, target)
    }
  }
  return [text(target.attributes.id ?? target.name)]
}

/** The number that a reader sees at an element. A chapter shows only one that is stated. */
function shownNumber(element: Element): string | undefined {
  const isItem =
    element.name === 'step' ||
    (element.name === 'listitem' && element.parent?.name === 'orderedlist')
  return isItem ? itemLabel(element) : element.attributes.label || undefined
}

/** The text of a link as its `xrefstyle` asks, as far as the book has the parts that it names. */
export function styledLinkText(state: State, link: Element, target: Element): PhrasingContent[] {
  const name = linkText(state, target)
  const [, kind, style = ''] =
    /^\s*(template|select):(.*)$/s.exec(link.attributes.xrefstyle ?? '') ?? []
  const number = shownNumber(target)
  const has = (word: string): boolean => style.split(/\s+/).includes(word)
  let template = style
  if (kind === 'select') {
    const [open, close] = state.label(link, 'quotes')
    if (has('quotedtitle')) template = `${open}%t${close}`
    else if (has('title') || !/label/.test(style)) template = '%t'
    else template = has('labelnumber') || (has('label') && number) ? '%n' : '%?'
    if (has('label') && target.name === 'step') template = '%t'
  }
  if (!kind || /%[^tn]/.test(template) || (template.includes('%n') && !number)) return name
  state.ledger.take(link, 'xrefstyle')
  const parts = template
    .split(/(%[tn])/)
    .flatMap((part) => (part === '%t' ? name : text(part === '%n' ? (number ?? '') : part)))
  const styled = tidy(parts)
  return styled.length ? styled : name
}

/** What a page is called in its heading and in lists of pages. */
export function pageTitle(state: State, { element, path }: Page): PhrasingContent[] {
  const name = ownName(state, element)
  // A logo in a title is no part of the page's name.
  const words = name.filter((node) => node.type !== 'image')
  if (name.length) return words.length < name.length && plainText(words).trim() ? tidy(words) : name
  const isHome = element === state.layout.home.element
  return [
    text(
      (isHome && state.settings.title) ||
        basename(isHome ? element.file.path : path).replace(/\.\w+$/, ''),
    ),
  ]
}
