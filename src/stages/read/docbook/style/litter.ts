// Markup that neither a reader nor an editor needs where it stands.

import { groupBy } from '../../../../base/common/collections.js'
import { ADMONITIONS, SECTIONS } from '../../../../base/docbook/elements.js'
import { label } from '../../../../base/docbook/labels.js'
import { isBook, isDivision } from '../../../../base/docbook/vocabulary.js'
import { decideOnce } from '../../../../base/model/decisions.js'
import { MARKER_START } from '../../../../base/model/manual.js'
import type { Node } from '../../../../base/model/tree.js'
import {
  child,
  children,
  createElement,
  type Element,
  isElement,
  isMixed,
  isNamed,
  nonBlank,
  RULE,
  textOf,
} from '../../../../base/model/tree.js'
import type { Settings } from '../../../../base/settings/declaration.js'
import { adopt } from '../reshape.js'

function asManualName(title: Element): void {
  const info = title.parent as Element
  const meta = child(info.parent, 'refmeta')
  if (!meta) return
  info.children = info.children.filter((node) => node !== title)
  Object.assign(title, {
    name: 'refmiscinfo',
    attributes: { ...title.attributes, class: 'manual' },
  })
  adopt(meta, [...meta.children, title])
}

export function dropLitter(element: Element): void {
  const {
    name,
    children: [text, more],
  } = element
  // A no-break space by itself only kept a paragraph or a cell from collapsing.
  if (
    /^(para|simpara|entry|td)$/.test(name) &&
    typeof text === 'string' &&
    !more &&
    decideOnce('blank', element, () => !text.trim())
  )
    element.children = []
  // An icon is no text to set in bold.
  if (
    /^gui\w+$/.test(name) &&
    nonBlank(element.children).every((node) => isNamed(node, 'inlinemediaobject'))
  )
    element.name = 'phrase'
  if (
    /^(issuenum|volumenum|invpartnumber)$/.test(name) &&
    element.parent?.name === 'info' &&
    textOf(element) === '0'
  )
    element.name = 'meta'
  // It counts the builds of a book, and no title page showed it.
  if (name === 'pubsnumber' && element.parent?.name === 'info' && /^\d+$/.test(textOf(element)))
    element.name = 'meta'
  // DocBook gives a simple list no bullets, so one member is just its words.
  const [member, another] = name === 'simplelist' ? nonBlank(element.children) : []
  if (isNamed(member, 'member') && !another) {
    element.name = element.parent && isMixed(element.parent) ? 'phrase' : 'para'
    element.attributes.type = undefined
    member.name = 'phrase'
  }
  // It names the whole manual, for the header of a man page.
  if (
    name === 'title' &&
    element.parent?.name === 'info' &&
    element.parent.parent?.name === 'refentry'
  )
    asManualName(element)
  // Right under an article's title, an abstract needs no label.
  if (name === 'abstract' && element.parent?.parent?.name === 'article') element.name = 'highlights'
}

/** A note that is titled "Warning" is a warning, and needs no title. */
export function admonitionByTitle(element: Element, settings: Settings): void {
  const title = ADMONITIONS.has(element.name) ? child(element, 'title') : undefined
  if (!title || title.attributes.id || title.children.some(isElement)) return
  const isCalled = (kind: string): boolean =>
    label(settings, element, kind as 'note').toLowerCase() ===
    textOf(title).toLowerCase().replace(/[:!]$/, '')
  const kind = decideOnce('kind', element, () => [...ADMONITIONS].find(isCalled) ?? '')
  if (!kind) return
  element.name = kind
  element.children = element.children.filter((node) => node !== title)
}

/** An article with no title only wraps a book's sections, which are then its chapters. */
export function unwrapArticles(book: Element): void {
  const isWrapper = (node: Node): node is Element =>
    isNamed(node, 'article') &&
    !node.attributes.id &&
    nonBlank(node.children).every((each) => isElement(each) && SECTIONS.has(each.name))
  if (!isBook(book) || !book.children.some(isWrapper)) return
  adopt(
    book,
    book.children.flatMap((node): Node | Node[] =>
      isWrapper(node)
        ? children(node).map((each) => Object.assign(each, { name: 'chapter' }))
        : node,
    ),
  )
}

/** The division in which a document ends. */
function endOf(division: Element): Element {
  const last = children(division).at(-1)
  return last && isDivision(last) ? endOf(last) : division
}

/** A legal notice that several documents repeat goes to their ends, so that each starts with its own text. */
export function moveRepeatedNotices(roots: Element[]): void {
  const documents = roots.flatMap((root) =>
    isBook(root) ? children(root).filter(isDivision) : root,
  )
  const notices = documents.flatMap((each) =>
    children(each, 'info').flatMap((info) => children(info, 'legalnotice')),
  )
  const wordsOf = (notice: Element): string => textOf(notice).replaceAll(' ', '')
  const alike = groupBy(notices, wordsOf)
  for (const notice of notices) {
    const info = notice.parent as Element
    const end = endOf(info.parent as Element)
    if (
      child(end, 'refnamediv') ||
      !decideOnce('repeated', notice, () => (alike.get(wordsOf(notice))?.length ?? 0) > 1)
    )
      continue
    info.children = info.children.filter((node) => node !== notice)
    adopt(end, [...end.children, createElement(RULE, notice), notice])
  }
}

/** The marker for a missing chapter goes to the end of the chapter before it, and not to the title page. */
export function placeMarkers(holder: Element): void {
  if (!/^(book|part)$/.test(holder.name)) return
  let previous: Element | undefined
  holder.children = holder.children.filter((node) => {
    if (isElement(node) && isDivision(node)) previous = node
    if (isElement(node) || !previous || !node.trim().startsWith(MARKER_START)) return true
    endOf(previous).children.push(node)
    return false
  })
}
