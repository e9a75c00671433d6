// Repairs links that name an id loosely: `linkend="#pump"`, `xlink:href="pump"`, or `Pump` for `pump`.
import { groupBy } from '../../../base/common/collections.js'
import type { Element } from '../../../base/model/tree.js'
import { decodeUrl } from '../../../base/web/urls.js'

export class Ids {
  readonly all = new Set<string>()
  private byLowerCase: Map<string, string[]> | undefined

  /** The one id that a name can mean. */
  meantBy(name: string): string | undefined {
    if (this.all.has(name)) return name
    const bare = decodeUrl(name).replace(/.*#/s, '')
    if (this.all.has(bare)) return bare
    this.byLowerCase ??= groupBy(this.all, (id) => id.toLowerCase())
    const [only, other] = this.byLowerCase.get(bare.toLowerCase()) ?? []
    return other ? undefined : only
  }
}

/** `links` must not hold a relative address that leads to a page or a file, since that comes first. */
export function repairLinks(links: Element[], ids: Ids): void {
  for (const { attributes } of links) {
    const { linkend, 'xlink:href': href = '' } = attributes
    // In an address, a path before the id would name another document.
    const name = linkend ?? (/^#?[^#/]+$/.test(href) ? href : undefined)
    const id = name && ids.meantBy(name)
    if (!id) continue
    if (linkend) attributes.linkend = id
    else if (decodeUrl(href) !== `#${id}`)
      Object.assign(attributes, { linkend: id, 'xlink:href': undefined })
  }
}
