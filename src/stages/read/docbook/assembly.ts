// Realises a DocBook 5.1 assembly: each structure becomes the document that it describes.

import { words } from '../../../base/common/collections.js'
import { PROFILING } from '../../../base/docbook/vocabulary.js'
import type { Messages } from '../../../base/messages/messages.js'
import { type Reason, say } from '../../../base/messages/wording.js'
import { missingMarker } from '../../../base/model/manual.js'
import {
  child,
  children,
  createElement,
  descendants,
  type Element,
  isElement,
  isNamed,
  type Node,
  nonBlank,
  parsedId,
  without,
} from '../../../base/model/tree.js'
import type { Includer } from '../include/xinclude.js'
import { Filter } from './filter.js'
import { type Profile, splitValues } from './profile.js'

const TITLES = ['title', 'subtitle', 'titleabbrev']
/** What a module may hold. */
const PARTS = words(`module merge override output filterin filterout ${TITLES.join(' ')}`)
/** Attributes that name output files or build steps. They are ignored, with a warning. */
const NOT_FOLLOWED = ['chunk', 'file', 'transform', 'grammar']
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

function isContent(node: Node): node is Element {
  return isElement(node) && node.name[0] !== '#'
}

export class Assembly {
  /** The filter in force in each element that starts a module's content. */
  readonly filters = new Map<Node, Filter>()
  private readonly resources: Map<string | undefined, Element>

  /** `format` is the profile's `outputformat`. Without one, the edition for the web is meant. */
  constructor(
    private readonly assembly: Element,
    private readonly context: {
      includer: Includer
      messages: Messages
      profile: Profile
      format: string | undefined
    },
  ) {
    this.resources = new Map(
      descendants(assembly, 'resource').map((each) => [each.attributes['xml:id'], each]),
    )
  }

  /** One document for each `structure`. Includes inside the resources are not resolved yet. */
  realise(): Element[] {
    for (const unused of children(this.assembly, 'relationships', 'transforms'))
      this.warn(
        say`the ${unused.name} of an assembly are not applied; write them into its resources`,
        unused,
      )
    return children(this.assembly, 'structure').flatMap((structure) =>
      this.build(structure, new Filter()).filter(isElement),
    )
  }

  private warn(reason: Reason, element: Element): void {
    this.context.messages.warn('assembly', reason, element)
  }

  private warnOfAttributes(element: Element): void {
    for (const name of NOT_FOLLOWED.filter((each) => element.attributes[each]))
      this.warn(
        say`${name} on <${element.name}> is passed over, so the content is taken as it is; check the pages`,
        element,
      )
  }

  private resourceOf(element: Element): Node[] {
    const { resourceref } = element.attributes
    if (resourceref === undefined) return []
    const resource = this.resources.get(resourceref)
    if (!resource) {
      this.context.messages.warn(
        'missing-target',
        say`no resource has the id "${resourceref}"; correct resourceref`,
        element,
      )
      return [missingMarker(resourceref)]
    }
    for (const each of [resource, resource.parent ?? resource]) this.warnOfAttributes(each)
    const isFile = resource.attributes.href ?? resource.attributes.fileref
    return isFile ? this.context.includer.resolve(resource) : without(resource, 'description')
  }

  /** The fields that a module sets, which take the place of the resource's own. */
  private fieldsOf(module: Element): Node[] {
    // A module's own `info` is used only if the module has no resource, `merge` or `override`.
    const own =
      module.attributes.resourceref === undefined && !child(module, 'merge', 'override')
        ? 'info'
        : ''
    for (const other of children(module).filter(({ name }) => !PARTS.has(name) && name !== own))
      this.warn(
        say`<${other.name}> in a <${module.name}> is passed over; put it in <merge> or in a resource`,
        other,
      )
    const merged = children(module, 'merge', 'override', own).flatMap((merge) => {
      const borrowed = this.resourceOf(merge).filter(isElement)
      const fields = borrowed.flatMap(
        (each) => (each.name === 'info' ? each : child(each, 'info'))?.children ?? [],
      )
      return [...fields, ...merge.children]
    })
    return [...children(module, ...TITLES), ...merged]
  }

  /** A module's attributes, with those of its `output` elements for the format at hand. */
  private settingsOf(module: Element): Element['attributes'] {
    const wanted = this.context.format && splitValues(this.context.format)
    const outputs = children(module, 'output').filter(
      ({ attributes: { format, outputformat = format } }) => {
        if (!outputformat) return true
        return wanted
          ? splitValues(outputformat).some((each) => wanted.includes(each))
          : /html|web/.test(outputformat)
      },
    )
    for (const each of [module, ...outputs]) this.warnOfAttributes(each)
    return Object.assign({}, module.attributes, ...outputs.map(({ attributes }) => attributes))
  }

  private build(module: Element, outer: Filter): Node[] {
    const { renderas, contentonly, omittitles, suppress } = this.settingsOf(module)
    if (isTrue(suppress)) return []
    const filter = new Filter(children(module, 'filterin', 'filterout'), outer)
    const resource = this.resourceOf(module)
    const [first, second] = resource.filter(isContent)
    const root = second ? undefined : first
    const stated = Object.entries(module.attributes).filter(
      ([key]) => !LAYOUT.includes(key) && !NOT_FOLLOWED.includes(key),
    )
    const element: Element = {
      ...(root ?? createElement('', module)),
      name:
        renderas?.replace(/.*:/, '') ??
        root?.name ??
        (module.name === 'structure' ? 'book' : 'section'),
      attributes: { ...root?.attributes, ...Object.fromEntries(stated) },
    }
    if (!filter.admits(element) || !this.context.profile.matches(element)) return []

    const fields = this.fieldsOf(module)
    const replaced = fields.filter(isElement).map(({ name }) => name)
    const rest = fields.filter((node) => !isNamed(node, ...TITLES))
    const own = [
      ...fields.filter((node) => isNamed(node, ...TITLES)),
      ...(nonBlank(rest).length ? [createElement('info', module, {}, rest)] : []),
      ...withoutTitles(
        root?.children ?? resource,
        isTrue(omittitles) ? [...TITLES, ...replaced] : replaced,
      ),
    ]
    const modules = children(module, 'module').flatMap((each) => this.build(each, filter))
    const nodes = isTrue(contentonly)
      ? unwrapped(element, own)
      : [{ ...element, children: [...own, ...modules] }]
    for (const node of nodes.filter(isElement)) this.filters.set(node, filter)
    return isTrue(contentonly) ? [...nodes, ...modules] : nodes
  }
}

/** For `contentonly`: drops the holder. Its id becomes an anchor; its conditions move inward. */
function unwrapped(holder: Element, content: Node[]): Node[] {
  const conditions = Object.fromEntries(
    Object.entries(holder.attributes).filter(([key]) => PROFILING.has(key)),
  )
  const id = parsedId(holder)
  return [
    ...(id ? [createElement('anchor', holder, { id })] : []),
    ...content
      .flatMap((node) => (isElement(node) && node.name === 'info' ? node.children : node))
      .map((node) =>
        isElement(node) ? { ...node, attributes: { ...conditions, ...node.attributes } } : node,
      ),
  ]
}
