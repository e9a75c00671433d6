import { words } from './collections.js'
import { child, children, type Element, textOf } from './tree.js'

/** Divisions that get a page wherever they stand. */
export const COMPONENTS = words(`set book part reference preface chapter appendix article refentry
  topic colophon dedication acknowledgements setindex`)

/** Divisions that are components in a book, and sections in a chapter. */
export const BACK_MATTER = words('glossary bibliography index')

export const SECTIONS = words('section sect1 sect2 sect3 sect4 sect5 simplesect')

export const REFERENCE_SECTIONS = words('refsection refsect1 refsect2 refsect3 refsynopsisdiv')

export const LISTINGS = words('programlisting screen synopsis')

/** Data for catalogues and man page headers, which is not part of the text. */
export const CATALOGUE_DATA = words(`keywordset subjectset refmiscinfo refclass titleabbrev meta
  modespec screeninfo alt`)

/** What a reference page's `info` shows. The rest of it is the man page's header. */
export const SHOWN_IN_REFERENCE_INFO = words(`title subtitle abstract legalnotice author authorgroup
  editor othercredit corpauthor copyright revhistory indexterm`)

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
