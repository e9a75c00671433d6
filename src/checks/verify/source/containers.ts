// The list items, admonitions and cells that the source's text stands in.
import { memo } from '../../../base/common/collections.js'
import { ENGLISH, isLabel, label } from '../../../base/docbook/labels.js'
import { closest, type Element } from '../../../base/model/tree.js'
import type { Container, Containers } from '../../../targets/reading/outline.js'
import * as roles from './roles.js'

const ANY: Containers<'any'> = { item: 'any', quote: 'any', cell: 'any' }

export class Nesting {
  private readonly plainTables = new Map<Element, boolean>()
  private readonly columns = new Map<Element, number>()

  constructor(
    private readonly options: { labels?: Record<string, string>; manHeadings?: boolean },
  ) {}

  inside(element: Element, containers: Containers<'any'>, isOneLine: boolean): Containers<'any'> {
    // For lowdown, a table may become a list, a listing may need a quotation around it, and an
    // item with the number 0 leaves its list.
    const isReshaped =
      this.options.manHeadings &&
      (roles.isListing(element) ||
        /table$/.test(element.name) ||
        element.attributes.startingnumber === '0')
    if (roles.isFreeForm(element) || isReshaped) return ANY
    const kind = roles.containerKindOf(element)
    const outer = kind && containers[kind]
    if (!kind || outer === 'any') return containers
    if (isOneLine) return ANY
    const container: Container = { depth: (outer?.depth ?? 0) + 1 }
    const { name, parent } = element
    if (kind === 'item' && /^(orderedlist|procedure|substeps)$/.test(parent?.name ?? ''))
      container.isNumbered = true
    if (roles.ADMONITIONS.has(name) && isLabel(name))
      container.names = [label(this.options, element, name), ENGLISH[name]]
    if (kind === 'cell' && parent) container.column = this.columnOf(parent)
    return { ...containers, [kind]: container }
  }

  private columnOf(row: Element): number | undefined {
    const column = this.columns.get(row) ?? 0
    this.columns.set(row, column + 1)
    const table = closest(row.parent, ({ name }) => !/^t(head|body|foot)$/.test(name))
    return table && memo(this.plainTables, table, () => roles.hasPlainColumns(table))
      ? column
      : undefined
  }
}
