// Markup that neither a reader nor an editor needs where it stands.
import { groupBy } from '../../../../base/common/collections.js'
import { isBook, isDivision } from '../../../../base/docbook/vocabulary.js'
import { decideOnce } from '../../../../base/model/decisions.js'
import {
  child,
  children,
  createElement,
  type Element,
  isNamed,
  nonBlank,
  RULE,
  textOf,
} from '../../../../base/model/tree.js'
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
  const alike = groupBy(notices, textOf)
  for (const notice of notices) {
    const info = notice.parent as Element
    const end = endOf(info.parent as Element)
    if (
      child(end, 'refnamediv') ||
      !decideOnce('repeated', notice, () => (alike.get(textOf(notice))?.length ?? 0) > 1)
    )
      continue
    info.children = info.children.filter((node) => node !== notice)
    adopt(end, [...end.children, createElement(RULE, notice), notice])
  }
}
