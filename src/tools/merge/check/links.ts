// Finds the links that the merge has made and that lead nowhere.
import { posix } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import { decodeUrl, isAbsoluteUrl } from '../../../base/web/urls.js'
import type { Link } from '../../../targets/reading/outline.js'
import type { ReadPage, ShownPage } from './read.js'

/** The files of one state: the text of each, or null if it is not text. */
export type Texts = Map<string, string | null>

export class DeadLinks {
  private readonly names = new Map<string, boolean>()

  constructor(
    private readonly texts: Texts,
    private readonly read: ReadPage,
  ) {}

  /** The dead links of a page, each with a key that stays the same when the page moves. */
  on({ path, outline }: ShownPage): { line: number; key: string }[] {
    return (outline?.links ?? [])
      .filter((link) => !this.leadsSomewhere(path, link))
      .map(({ line, href, start, end }) => ({
        line,
        key: outline?.text.slice(start, end).trim() || posix.basename(href),
      }))
  }

  private leadsSomewhere(from: string, { kind, href }: Link): boolean {
    if (kind === 'footnote' || isAbsoluteUrl(href)) return true
    const [, way = '', fragment = ''] = /^([^#?]*)[^#]*#?(.*)/s.exec(href) ?? []
    const path = way ? posix.join(posix.dirname(from), decodeUrl(way)) : from
    const [text, id] = [this.texts.get(path), decodeUrl(fragment)]
    if (!text || !id) return text !== undefined
    return this.read(path, text).outline?.anchors.has(id) !== false || (!way && this.isGlobal(id))
  }

  private isGlobal(name: string): boolean {
    return memo(this.names, name, () =>
      [...this.texts].some(
        ([path, text]) =>
          text?.includes(name) && this.read(path, text).outline?.globalAnchors.has(name),
      ),
    )
  }
}
