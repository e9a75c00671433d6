import { sum, words } from '../common/collections.js'
import {
  child,
  children,
  type Element,
  isNamed,
  nonBlank,
  rawText,
  textOf,
  walk,
} from '../model/tree.js'
import { decodeUrl } from '../web/urls.js'
import { BACK_MATTER, COMPONENTS, SECTIONS } from './elements.js'

/** Data of another vocabulary in an `info`, such as the state of a workflow. */
export function isForeignMetadata({ name, namespace, parent }: Element): boolean {
  const isForeign = name.includes(':') || (namespace !== '' && namespace !== parent?.namespace)
  return parent?.name === 'info' && isForeign && !/^(mml|svg):/.test(name)
}

/** Whether catalogue data stands in a sentence, as a short title may in a bibliography. */
export function isInRunningText({ name, parent }: Element): boolean {
  return name === 'titleabbrev' && /^bibliom(ixed|set)$/.test(parent?.name ?? '')
}

/** The TeX that an equation is written in, less its delimiters, with the elements that hold it. */
export function texOf(equation: Element): { tex: string; holders: Element[] } | undefined {
  const objects = children(equation, 'mediaobject', 'inlinemediaobject')
  const forms = [equation, ...objects].flatMap((holder) =>
    children(holder, 'alt', 'mathphrase', 'textobject'),
  )
  const [alt, phrase] = [child(equation, 'alt'), child(equation, 'mathphrase')]
  // Asciidoctor writes it twice, with nothing to say that it is TeX.
  const isTwice = alt && textOf(alt) === textOf(phrase) && /[\\^_{]/.test(textOf(alt))
  const source =
    forms.find(({ attributes }) => /^(la)?tex/i.test(attributes.role ?? '')) ??
    (isTwice ? alt : undefined)
  if (!source) return undefined
  const written = rawText(source).trim()
  const tex = /^(?:\\[[(]|\$\$?)([^$]*?)(?:\\[\])]|\$\$?)$/.exec(written)?.[1]?.trim() ?? written
  return { tex, holders: forms.filter((each) => textOf(each) === textOf(source)) }
}

/** Whether the element can stand as a page. */
export function isDivision({ name }: Element): boolean {
  return COMPONENTS.has(name) || BACK_MATTER.has(name) || SECTIONS.has(name)
}

export function isBook({ name }: Element): boolean {
  return name === 'book' || name === 'set'
}

export function refnames(refentry: Element): Element[] {
  return children(refentry, 'refnamediv').flatMap((division) => children(division, 'refname'))
}

export function hasRefname(refentry: Element, name: string): boolean {
  return refnames(refentry).some((each) => textOf(each) === name)
}

export function volumeOf(refentry: Element): string {
  return textOf(child(child(refentry, 'refmeta'), 'manvolnum'))
}

/** The element whose content names this one. */
export function titleOf(element: Element): Element | undefined {
  if (element.name !== 'refentry') return child(element, 'title')
  return (
    child(child(element, 'refmeta'), 'refentrytitle') ??
    child(child(element, 'refnamediv'), 'refdescriptor', 'refname') ??
    child(element, 'title')
  )
}

/** A media object's alternatives, except those of a nested media object, as in its credits. */
export function mediaOf(object: Element, ...names: string[]): Element[] {
  const found: Element[] = []
  walk(object, (element) => {
    if (names.includes(element.name)) found.push(element)
    return element === object || !/mediaobject$/.test(element.name)
  })
  return found
}

/** The attributes that say for whom or for what some content is. */
export const PROFILING = words(
  'arch audience condition conformance os outputformat revision security userlevel vendor wordsize',
)

/** Whether a profiling attribute only tells something: since when an API exists, or whose man page is meant. */
function isRemark(element: string, attribute: string, value: string): boolean {
  return (
    /^(since|deprecated|stability):/.test(value) ||
    (attribute === 'vendor' && /^(citerefentry|refentrytitle|manvolnum)$/.test(element))
  )
}

/**
 * The profiling attributes of an element that still single out some readers: `os="linux"` does if
 * the profile has no `os` or has `linux;bsd`, but not if it has just `linux`.
 */
export function openConditions(
  { attributes, name: element }: Element,
  profile: Record<string, string> = {},
): string[] {
  const isOpen = (name: string, own: string): boolean => {
    if (isRemark(element, name, own)) return false
    const values = own.split(/\s*;\s*/)
    return profile[name]?.split(';').some((value) => !values.includes(value)) ?? true
  }
  return Object.keys(attributes).filter(
    (name) => PROFILING.has(name) && attributes[name] && isOpen(name, attributes[name]),
  )
}

/** On an element of a project's own, these attributes are mostly its content. */
export const TEXT_ATTRIBUTES = ['name', 'text', 'title', 'value', 'label', 'caption', 'term']
export const ADDRESS_ATTRIBUTES = [
  'href',
  'url',
  'uri',
  'src',
  'file',
  'fileref',
  'filename',
  'link',
]

/** More spaces of indentation than this, over all lines, mean a drawing or a grammar, not verse. */
const MOST_INDENTATION = 60

/** Whether a `literallayout` depends on letters of one width, as columns that are lined up with spaces do. */
export function isMonospaced(element: Element): boolean {
  if (element.attributes.class === 'monospaced') return true
  const [only, more] = nonBlank(element.children)
  const isAllCode = !more && isNamed(only, 'literal', 'code', 'computeroutput', 'userinput')
  if (
    (isAllCode && rawText(only).trim().includes('\n')) ||
    /<\/\w+>\s*\n\s*</.test(rawText(element))
  )
    return true
  const lines = rawText(element)
    .replaceAll('\t', '    ')
    .split('\n')
    .slice(1)
    .filter((line) => line.trim())
  const indents = lines.map((line) => line.search(/\S/))
  const least = indents.reduce((left, right) => Math.min(left, right), Number.POSITIVE_INFINITY)
  const inColumns = lines.filter((line) => /[^\s.!?:] {3,}\S/.test(line))
  const indentation = sum(indents) - least * lines.length
  const isCode = lines.filter((line) => /[{}]\s*;?\s*$/.test(line)).length > 1
  return inColumns.length > 1 || indentation > (isCode ? 0 : MOST_INDENTATION)
}

const REFERRING = ['linkend', 'linkends', 'otherterm', 'targetptr', 'localinfo']

/** The ids that a link or a citation may refer to. */
export function referencedIds(roots: Element[]): Set<string> {
  const ids = new Set<string>()
  for (const root of roots) {
    walk(root, ({ name, attributes }) => {
      const own = /^(biblio(entry|mixed)|refentry)$/.test(name) ? attributes.id : undefined
      const fragment = attributes['xlink:href']?.split('#')[1]
      const values = [
        own,
        fragment && decodeUrl(fragment),
        ...REFERRING.map((each) => attributes[each]),
      ]
      for (const value of values)
        for (const id of value ? [value, ...value.split(/\s+/)] : []) ids.add(id)
    })
  }
  return ids
}
