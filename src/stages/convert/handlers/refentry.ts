// Reference pages, and references to them.

import type { PhrasingContent, RootContent } from 'mdast'
import { PEOPLE, SHOWN_IN_REFERENCE_INFO } from '../../../base/docbook/elements.js'
import { hasRefname, titleOf } from '../../../base/docbook/vocabulary.js'
import {
  child,
  children,
  type Element,
  isNamed,
  nonBlank,
  textOf,
  without,
} from '../../../base/model/tree.js'
import type { Location } from '../../layout/layout.js'
import { container, contentOf, transparent } from '../handler-parts.js'
import { heading, underHeading } from '../headings.js'
import { join, paragraph, text } from '../mdast/builders.js'
import { flatten, isLinkLike, toBlocks, withAnchors } from '../mdast/reshape.js'
import { oneLine, tidy } from '../mdast/spacing.js'
import { hasAddress, linkendOf, linkToLocation, linkToUrl } from '../references/make-link.js'
import { pageTitle } from '../references/names.js'
import { type Rule, rule, type State } from '../state.js'
import { asCode, code } from './code.js'
import { division } from './divisions.js'
import { metadataComment } from './metadata.js'

function nameSection(state: State, element: Element): RootContent[] {
  const names = children(element, 'refdescriptor', 'refname').map((name) => state.inline([name]))
  const purposes = children(element, 'refpurpose').map((purpose) => state.inline([purpose]))
  const separator = names.length > 3 && state.settings.wrap !== 'none' ? ',\n' : ', '
  const line = paragraph(tidy(join([join(names, separator), ...purposes], ' - ')))
  const rest = state.blocks(without(element, 'refdescriptor', 'refname', 'refpurpose'))
  const isFirst = !element.parent || child(element.parent, 'refnamediv') === element
  const top = isFirst ? heading(state, element, [text(state.label(element, 'name'))]) : []
  return [...top, line, ...rest]
}

/** The fields that each value of `manOmit` stands for. */
const CREDITS = { authors: PEOPLE, copyright: ['copyright', 'legalnotice'] }

/** What `info` and `refmeta` say. The fields of a man page's header go in a comment. */
function endMatter(state: State, element: Element, title: Element | undefined): RootContent[] {
  const fields = children(element, 'refmeta', 'info').flatMap((holder) => children(holder))
  const shown = fields.filter(({ name }) => SHOWN_IN_REFERENCE_INFO.has(name))
  const header = fields.filter((field) => field !== title && !shown.includes(field))
  const loose = children(element, 'refmeta', 'info').flatMap((holder) =>
    holder.children.filter((node) => typeof node === 'string'),
  )
  const blocks = [...shown, ...loose].flatMap((field) => {
    const content = state.blocks([field])
    const isOmitted = state.settings.manOmit?.some((kind) => isNamed(field, ...CREDITS[kind]))
    return isOmitted && content.length
      ? state.lower({ type: 'oneOutput', output: 'site', content, isInline: false })
      : content
  })
  return [...blocks, ...metadataComment(state, header)]
}

function refentry(state: State, element: Element): RootContent[] {
  const isManPage = state.settings.manHeadings && element === state.page.element
  const title = isManPage ? undefined : titleOf(element)
  const convert = (): RootContent[] => {
    const titles = children(element, 'title', 'subtitle').filter((each) => each !== title)
    const body = state.blocks(without(element, 'refmeta', 'info', 'title', 'subtitle'))
    const extra = [...state.blocks(titles), ...endMatter(state, element, title)]
    return [...body, ...extra]
  }
  if (isManPage) {
    const id = state.anchors.claim(element)
    const [first, ...rest] = convert()
    const anchors = state.anchors.sweep(element, id ? [{ type: 'anchor', id }] : [])
    return first ? [first, ...withAnchors(anchors, rest)] : anchors
  }
  // A name that stands in for the title is converted again in the Name section, with its ids.
  const isBorrowed = !title || title.parent?.name === 'refnamediv'
  const words = isBorrowed ? pageTitle(state, { ...state.page, element }) : contentOf(state, title)
  const top = heading(state, element, words)
  const [first, ...rest] = underHeading(state, convert)
  return toBlocks([...top, ...(first ? [first] : []), ...state.anchors.sweep(element), ...rest])
}

function findManPage(state: State, name: string, volume: string): Location | undefined {
  const find = (key: string): Location | undefined => {
    const found = [state.lookUp('manPages', key), state.layout.scope.manPages.get(key)]
    // The nearest page may have only a title that was copied from the real one.
    return found.find((each) => each && hasRefname(each.element, name)) ?? found[0]
  }
  return find(`${name}(${volume})`) ?? find(volume ? `${name}()` : name)
}

function manUrl(state: State, element: Element, name: string, volume: string): string | undefined {
  const stated = state.ledger.take(child(element, 'refentrytitle'), 'url').url
  // In a listing, a link would turn the fence into a `<pre>`, so `manUrl` is not applied.
  if (stated || state.spacing === 'listing') return stated
  return state.settings.manUrl
    ?.replaceAll('{name}', encodeURIComponent(name))
    .replaceAll('{volume}', encodeURIComponent(volume))
}

function citerefentry(state: State, element: Element): RootContent[] {
  const name = textOf(child(element, 'refentrytitle'))
  const volume = textOf(child(element, 'manvolnum'))
  const words = tidy(flatten(state.spaced('prose', () => state.all(nonBlank(element.children)))))
  const content: PhrasingContent[] = state.spacing === 'listing' ? oneLine(words) : asCode(words)
  if (linkendOf(element) !== undefined || element.attributes['xlink:href']) return content
  // An enclosing `<link>` already gives the target.
  const outer = element.parent?.name === 'link' ? linkendOf(element.parent) : undefined
  if (outer !== undefined && state.locate(outer)) return content
  if (element.parent && state.layout.oldLinks.has(element.parent)) return content
  const target = findManPage(state, name, volume)
  if (target && hasAddress(state, target)) {
    return [
      ...content.filter((node) => isLinkLike(node) && node.type !== 'link'),
      linkToLocation(target, content),
    ]
  }
  const url = target ? undefined : manUrl(state, element, name, volume)
  return url ? linkToUrl(state, element, url, content) : content
}

export const referencePages: Rule[] = [
  rule('refentry', 'A page with its title, then Name and the other sections', refentry),
  rule('refnamediv', 'The Name section: the names, a dash and the purpose', nameSection),
  rule('refname', 'Code', code),
  rule('refclass', 'A paragraph under the name', container),
  rule('refmeta refentrytitle refdescriptor refpurpose', 'Its content', transparent),
  rule('manvolnum', 'In parentheses after the name', (state, element) => [
    text('('),
    ...state.inline(element),
    text(')'),
  ]),
  rule(
    'refsynopsisdiv refsection refsect1 refsect2 refsect3',
    'A heading and its content',
    division,
  ),
  rule(
    'citerefentry',
    '`name(1)`, linked to the page with that name, else by the `manUrl` setting',
    citerefentry,
  ),
]
