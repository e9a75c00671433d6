// What every route to man pages needs to know of a reference page: its names, and its header.
import { copyrightOf } from '../../base/docbook/header.js'
import { authorsOf } from '../../base/docbook/people.js'
import { refnames, titleOf, volumeOf } from '../../base/docbook/vocabulary.js'
import {
  child,
  children,
  closest,
  collapse,
  descendants,
  type Element,
  isElement,
  textOf,
} from '../../base/model/tree.js'
import type { Target } from '../target.js'

/** The first line of a header in a comment. */
export const OPENING = '<!-- man'

function fileName(name: string): string {
  return name
    .replace(/[^\p{L}\p{N}_.+@:-]+/gu, '_')
    .replace(/^\.+/, (dots) => '_'.repeat(dots.length))
}

export function sectionOf(refentry: Element): string {
  return fileName(volumeOf(refentry)) || '1'
}

/** The files that DocBook XSL made of a page: the page itself, then its aliases. */
export function manNamesOf(refentry: Element): string[] {
  const named = refnames(refentry).filter(textOf)
  const names = (named.length ? named : [titleOf(refentry)]).map((each) => fileName(textOf(each)))
  return [...new Set(names.filter(Boolean))]
}

/** The same, for a builder that heads a page with its file's name. The title leads if it is among them. */
export function titleFirst(refentry: Element): string[] {
  const [title, names] = [fileName(textOf(titleOf(refentry))), manNamesOf(refentry)]
  return names.includes(title) ? [...new Set([title, ...names])] : names
}

/** A field's text on one line, with the marks of any variables in it. */
function markedText(field: Element | undefined): string {
  const nodes = field?.children ?? []
  return nodes.some(isElement) ? textOf(field) : collapse(nodes.join(''))
}

/** The fields of roff's `.TH`, with the marks of variables. Some come from an ancestor if need be. */
export function headerFieldsOf(
  refentry: Element,
): Record<'date' | 'source' | 'version' | 'manual', string> {
  const field = (element: Element | undefined, ...names: string[]): Element | undefined =>
    names.map((name) => child(child(element, 'info'), name)).find(textOf)
  const inherited = (...names: string[]): string =>
    markedText(
      field(
        closest(refentry, (each) => field(each, ...names)),
        ...names,
      ),
    )
  const stated = (kind: string): string =>
    markedText(
      children(child(refentry, 'refmeta') ?? refentry, 'refmiscinfo').find(
        ({ attributes }) => attributes.class === kind,
      ),
    )
  // `polish` makes catalogue data of the title.
  const title = children(child(refentry, 'info') ?? refentry, 'meta').find(
    ({ attributes }) => attributes.name === 'title',
  )
  return {
    date: stated('date') || inherited('date', 'pubdate'),
    source: stated('source') || inherited('productname'),
    version: stated('version') || inherited('productnumber'),
    manual:
      stated('manual') ||
      markedText(child(refentry, 'title')) ||
      markedText(field(refentry, 'title') ?? title),
  }
}

/** The credits of the book around a page that has none of its own, as DocBook XSL repeated them. */
export function inheritedCreditsOf(
  refentry: Element,
  omitted: string[] = [],
): Record<'authors' | 'copyright', string> {
  const inherited = (kind: string, own: string[], read: (each: Element) => string): string => {
    if (omitted.includes(kind) || descendants(refentry, ...own).length) return ''
    const holder = closest(refentry, read)
    return holder && holder !== refentry ? read(holder) : ''
  }
  return {
    authors: inherited('authors', ['author'], (each) => authorsOf(each).join(', ')),
    copyright: inherited('copyright', ['copyright'], copyrightOf),
  }
}

/**
 * The lines of a header. No reader of them decodes an escape, so what another program could take
 * for a tag, a link or a directive is parted, or gets a look-alike.
 */
export function headerLines(fields: Record<string, string>): string[] {
  return Object.entries(fields)
    .filter(([, value]) => value)
    .map(([key, value]) => {
      const parted = value.replace(/\](?=\()|\{(?=\{)/g, '$& ')
      return `${key}: ${parted.replaceAll('<', '‹').replaceAll('>', '›')}`
    })
}

/** Gives a book that has reference pages some more files. `@SOURCE@` in them is the folder of its pages. */
export function withBuildFiles(target: Target, files: Record<string, string>): Target {
  const texts = Object.entries(files).map(([name, text]): [string, string] => [
    name,
    text.replaceAll('\r\n', '\n').replace('@SOURCE@', target.sourceFolder),
  ])
  return {
    ...target,
    places: { ...target.places, reserved: [...target.places.reserved, ...Object.keys(files)] },
    projectFiles(facts) {
      const hasManPages = facts.pages.some(({ element }) => element.name === 'refentry')
      return new Map([...target.projectFiles(facts), ...(hasManPages ? texts : [])])
    },
  }
}
