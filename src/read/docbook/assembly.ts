// Realises a DocBook 5.1 assembly: each structure becomes the document that it describes.

import { PROFILING } from '../../docbook/vocabulary.js'
import type { Messages } from '../../messages/messages.js'
import { missingMarker } from '../../model/manual.js'
import {
  child,
  children,
  createElement,
  descendants,
  type Element,
  isElement,
  type Node,
  without,
} from '../../model/tree.js'
import type { Includer } from '../include/xinclude.js'
import { Profile } from './profile.js'

const TITLES = ['title', 'subtitle', 'titleabbrev']
const LAYOUT = [
  'renderas',
  'resourceref',
  'contentonly',
  'omittitles',
  'chunk',
  'type',
  'defaultformat',
]

function isTrue(value: string | undefined): boolean {
  return value === 'true' || value === '1'
}

function withoutTitles(nodes: Node[], names = TITLES): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (!isElement(node)) return [node]
    if (node.name === 'info') return [{ ...node, children: without(node, ...names) }]
    return names.includes(node.name) ? [] : [node]
  })
}

/** The documents of an assembly, with the includes in their resources still in place. */
export function realise(assembly: Element, includer: Includer, messages: Messages): Element[] {
  const resources = new Map(
    descendants(assembly, 'resource').map((each) => [each.attributes['xml:id'], each]),
  )

  function resourceOf(element: Element): Node[] {
    const { resourceref } = element.attributes
    if (resourceref === undefined) return []
    const resource = resources.get(resourceref)
    if (resource)
      return (resource.attributes.href ?? resource.attributes.fileref)
        ? includer.resolve(resource)
        : without(resource, 'description')
    messages.warn(
      'missing-target',
      `no resource has the id "${resourceref}"; correct resourceref`,
      element,
    )
    return [missingMarker(resourceref)]
  }

  /** The fields that a module sets, which take the place of the resource's own. */
  function mergedInto(module: Element): Node[] {
    return children(module, 'merge', 'override').flatMap((merge) => {
      const borrowed = resourceOf(merge).filter(isElement)
      const fields = borrowed.flatMap(
        (each) => (each.name === 'info' ? each : child(each, 'info'))?.children ?? [],
      )
      return [...fields, ...merge.children]
    })
  }

  function build(module: Element, filters: Element[]): Node[] {
    const output = children(module, 'output').filter(
      ({ attributes }) => !attributes.format || /html|web/.test(attributes.format),
    )
    const { renderas, contentonly, omittitles, suppress } = Object.assign(
      {},
      module.attributes,
      ...output.map(({ attributes }) => attributes),
    )
    if (isTrue(suppress)) return []
    const ownFilters = [...filters, ...children(module, 'filterin', 'filterout')]
    const resource = resourceOf(module).flatMap((node) => filtered(node, ownFilters))
    const root = resource.find(isElement)
    const merged = mergedInto(module)
    const replaced = merged.filter(isElement).map(({ name }) => name)
    const own = withoutTitles(root?.children ?? resource, isTrue(omittitles) ? TITLES : replaced)
    const content = [
      ...own,
      ...children(module, 'module').flatMap((each) => build(each, ownFilters)),
    ]
    if (isTrue(contentonly)) return content
    const name =
      renderas?.replace(/.*:/, '') ??
      root?.name ??
      (module.name === 'structure' ? 'book' : 'section')
    const stated = Object.entries(module.attributes).filter(([key]) => !LAYOUT.includes(key))
    const attributes = { ...root?.attributes, ...Object.fromEntries(stated) }
    const titles = children(module, ...TITLES)
    const info = merged.length ? [createElement('info', module, {}, merged)] : []
    const body = titles.length ? withoutTitles(content) : content
    return [
      {
        ...(root ?? createElement(name, module)),
        name,
        attributes,
        children: [...titles, ...info, ...body],
      },
    ]
  }

  for (const unused of children(assembly, 'relationships', 'transforms')) {
    messages.warn(
      'assembly',
      `the ${unused.name} of an assembly are not applied; write them into its resources`,
      unused,
    )
  }
  return children(assembly, 'structure').flatMap((structure) =>
    build(structure, []).filter(isElement),
  )
}

/** A copy less what a `filterout` names, and less what has other values than a `filterin`. */
function filtered(node: Node, filters: Element[]): Node[] {
  if (!isElement(node) || !filters.length) return [node]
  const passes = filters.every(({ name, attributes }) =>
    [...PROFILING].every((key) => {
      const value = attributes[key]
      if (!value || !node.attributes[key]) return true
      return new Profile({ [key]: value }).matches(node) === (name === 'filterin')
    }),
  )
  if (!passes) return []
  return node.name === 'xi:include'
    ? [node]
    : [{ ...node, children: node.children.flatMap((each) => filtered(each, filters)) }]
}
