// What DocBook's elements mean for the outline. The converter has its own idea of that, on purpose.
import { words } from '../../../base/common/collections.js'
import {
  CATALOGUE_DATA,
  LISTINGS,
  REFERENCE_SECTIONS,
  SHOWN_IN_REFERENCE_INFO,
} from '../../../base/docbook/elements.js'
import {
  isDivision,
  isForeignMetadata,
  isInRunningText,
  isMonospaced,
} from '../../../base/docbook/vocabulary.js'
import {
  child,
  children,
  type Element,
  isElement,
  isMixed,
  type Node,
  textOf,
} from '../../../base/model/tree.js'
import { isActive } from '../../../base/web/foreign.js'
import { isAbsoluteUrl, isUnsafeUrl } from '../../../base/web/urls.js'
import type { ContainerKind } from '../../../targets/reading/outline.js'
import { CODE, RAISED, STRUCK } from '../../../targets/reading/text.js'

const CODE_ELEMENTS =
  words(`classname code command computeroutput constant database envar errorcode errorname
  exceptionname filename function interfacename literal markup methodname option package parameter prompt
  property structfield structname symbol systemitem token type uri userinput varname`)
/** Code with delimiters or parts that are generated. */
const OTHER_CODE = words('citerefentry keycode keysym refname returnvalue tag')

/** Inline elements whose text runs on into the text around them, with nothing generated. */
const RUNS_ON = new Set([
  ...CODE_ELEMENTS,
  ...words(`abbrev accel acronym application citetitle emphasis errortext firstterm foreignphrase glossterm
  guibutton guiicon guilabel guimenu guimenuitem guisubmenu hardware keycap lineannotation link phrase
  productname replaceable subscript superscript wordasword`),
])

export const TEXT_BLOCKS = words('para simpara term title entry td th member bridgehead')
/** Elements whose children get separators between them, even a child that is bare text. */
const SERIES = words(
  'citerefentry copyright group info keycombo menuchoice revision shortcut simplelist',
)
const NOT_TEXT = words('indexterm remark refmeta areaspec mml:math svg:svg')

/** Records whose parts a conversion may put in an order of its own. */
const LOOSE =
  words(`info subtitle attribution tfoot footnote mediaobject inlinemediaobject shortcut copyright
  author editor othercredit person org collab personname classsynopsis methodsynopsis constructorsynopsis
  destructorsynopsis fieldsynopsis enumsynopsis packagesynopsis typedefsynopsis unionsynopsis indexentry
  biblioentry bibliomixed biblioset revision authorgroup affiliation publisher confgroup`)
const TABLE_PARTS = words('table informaltable tgroup thead tbody row tr seglistitem')

/** Markdown has only one line for these, so any blocks inside them become a part of it. */
const ONE_LINE =
  words(`title subtitle titleabbrev bridgehead refname refpurpose refdescriptor attribution label
  literallayout address programlisting screen synopsis cmdsynopsis funcsynopsis production glossterm glosssee
  glossseealso citation inlineequation primaryie secondaryie tertiaryie seeie seealsoie`)

export const ADMONITIONS = words('note tip important warning caution danger')
const CONTAINERS = new Map<string, ContainerKind>([
  ...[...words('listitem step varlistentry glossentry callout qandaentry member')].map(
    (name) => [name, 'item'] as const,
  ),
  ...[...ADMONITIONS, ...words('blockquote epigraph sidebar annotation')].map(
    (name) => [name, 'quote'] as const,
  ),
  ...[...words('entry entrytbl td th')].map((name) => [name, 'cell'] as const),
])
/** Elements that converters lay out in different ways, so their nesting is not checked. */
const FREE_FORM = /^(biblio(entry|mixed)|revision|toc\w+|lotentry|indexentry|segmentedlist)$/

/** Blocks whose anchor must be at their start. Other ids may be anywhere in the nearest one. */
const ANCHORED =
  words(`para simpara formalpara title term entry row listitem step varlistentry glossentry
  qandaentry question answer itemizedlist orderedlist procedure variablelist example figure table informaltable
  programlisting screen synopsis bridgehead biblioentry bibliomixed`)

export function isUnseen(element: Element): boolean {
  const { name, parent } = element
  if (name[0] === '#') return name !== '#fragment'
  if (NOT_TEXT.has(name)) return true
  if (CATALOGUE_DATA.has(name)) return !isInRunningText(element)
  if (name.includes(':') && (isActive(element) || name.endsWith(':style'))) return true
  if (parent?.name !== 'info') return false
  return (
    isForeignMetadata(element) ||
    (parent.parent?.name === 'refentry' && !SHOWN_IN_REFERENCE_INFO.has(name))
  )
}

export function runsOn(element: Element): boolean {
  const { name, attributes } = element
  if (!RUNS_ON.has(name) || attributes.targetdoc) return false
  if (name === 'abbrev' && element.parent?.name === 'bibliomixed') return false
  // These attributes add a sign or a separator.
  if (attributes.class && (name === 'type' || name === 'productname')) return false
  if (name === 'parameter' && attributes.role === 'reference') return false
  const href = attributes['xlink:href']
  if ((attributes.linkend ?? href) === undefined) return name !== 'keycap' || isMixed(element)
  // Text is generated for an empty link, and an address is shown where it cannot be the link.
  const isInner = (node: Node): boolean =>
    !isElement(node) || (node.name !== 'link' && runsOn(node))
  return (
    /[^\s\x85]/.test(textOf(element)) &&
    element.children.every(isInner) &&
    (!href || href[0] === '#' || (isAbsoluteUrl(href) && !isUnsafeUrl(href)))
  )
}

export function isListing(element: Element): boolean {
  return LISTINGS.has(element.name) || (element.name === 'literallayout' && isMonospaced(element))
}

/** Whether the inline elements directly inside a block run on. */
export function isRunningText(element: Element): boolean {
  return (
    TEXT_BLOCKS.has(element.name) ||
    isListing(element) ||
    (isMixed(element) && !SERIES.has(element.name))
  )
}

export function styleOf({ name, attributes }: Element): number {
  const isStruck = attributes.revisionflag === 'deleted' || attributes.role === 'strikethrough'
  const style =
    CODE_ELEMENTS.has(name) || OTHER_CODE.has(name)
      ? CODE
      : /^su(b|per)script$/.test(name)
        ? RAISED
        : 0
  return style | (isStruck && (name === 'emphasis' || attributes.revisionflag) ? STRUCK : 0)
}

function isSeries({ name, attributes }: Element): boolean {
  return name === 'simplelist' && (attributes.type === 'inline' || Number(attributes.columns) > 1)
}

export function isLoose(element: Element): boolean {
  const { name, parent } = element
  // A fragment that is a page by itself gives its title to the page.
  if (name === 'title' && parent)
    return parent.name === 'refentry' || (!parent.parent && !isSection(parent))
  const isBesideRows =
    /^t(group|head|body)$/.test(parent?.name ?? '') && !/^(t(head|body|r)|row)$/.test(name)
  return LOOSE.has(name) || isBesideRows || isSeries(element)
}

/** Text that stands directly in a table, as the marker for a missing file of rows does, goes beside it. */
export function isTablePart({ name }: Element): boolean {
  return TABLE_PARTS.has(name)
}

export function isOneLine(element: Element): boolean {
  const { name, parent } = element
  return (
    ONE_LINE.has(name) ||
    (name === 'caption' && /table$/.test(parent?.name ?? '')) ||
    (name !== 'phrase' && RUNS_ON.has(name))
  )
}

export function containerKindOf({ name, parent }: Element): ContainerKind | undefined {
  const kind = CONTAINERS.get(name)
  const outer = parent?.name ?? ''
  // Out of place, a cell or a member has no table or list to be in.
  if (kind === 'cell') return /^(row|tr)$/.test(outer) ? kind : undefined
  if (name === 'member') return outer === 'simplelist' ? kind : undefined
  return name === 'listitem' && outer === 'varlistentry' ? undefined : kind
}

export function isFreeForm(element: Element): boolean {
  return FREE_FORM.test(element.name) || isSeries(element)
}

export function isSection(element: Element): boolean {
  return (
    isDivision(element) ||
    REFERENCE_SECTIONS.has(element.name) ||
    /^(gloss|biblio|index)div$/.test(element.name)
  )
}

export function isHeading(element: Element): boolean {
  const { name, parent } = element
  if (name === 'bridgehead') return true
  return (
    name === 'title' &&
    parent !== undefined &&
    parent.name !== 'refentry' &&
    isSection(parent) &&
    child(parent, 'title') === element
  )
}

export function hasGeneratedHeading(element: Element): boolean {
  const { name, parent } = element
  if (name === 'refnamediv') return child(parent, name) === element
  return name === 'refsynopsisdiv' && !child(element, 'title')
}

export function isAnchored(element: Element): boolean {
  return ANCHORED.has(element.name) || ADMONITIONS.has(element.name) || isSection(element)
}

/** Whether each cell of a table is in the column that its place in the row says. */
export function hasPlainColumns(table: Element): boolean {
  const rows = [table, ...children(table, 'thead', 'tbody', 'tfoot')].flatMap((group) =>
    children(group, 'row', 'tr'),
  )
  const isPlain = ({ attributes }: Element): boolean =>
    ['colname', 'namest', 'spanname', 'morerows', 'colspan', 'rowspan'].every(
      (name) => !attributes[name],
    )
  return rows.every((row) => children(row).every(isPlain))
}

/** A reader gets a title first, whatever stands before it, such as DocBook 4's metadata. */
export function inReadingOrder(element: Element): Node[] {
  const isTitled =
    isSection(element) || ADMONITIONS.has(element.name) || element.name === 'formalpara'
  const title = isTitled && child(element, 'title')
  return title ? [title, ...element.children.filter((node) => node !== title)] : element.children
}
