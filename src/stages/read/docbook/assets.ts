// Holds the files that go into the book beside its pages, less anything in them that could run.

import { basename, join } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import { isInside, relativePath } from '../../../base/common/paths.js'
import type { Messages } from '../../../base/messages/messages.js'
import { say } from '../../../base/messages/wording.js'
import { comparable } from '../../../base/model/files.js'
import { type Element, walk } from '../../../base/model/tree.js'
import { onlyDisplays, serializeForeign } from '../../../base/web/foreign.js'
import { escapeHtml } from '../../../base/web/html.js'
import { extensionOf } from '../../../base/web/media.js'
import { MAX_FILE_BYTES } from '../files/limits.js'
import { Unreadable } from '../files/problem.js'
import type { Library } from '../syntax/library.js'
import { needsTextName, objectionTo } from './linked-files.js'

const EMBEDDED = /^\s*data:image\/(png|jpeg|gif|webp|avif|svg)[\w+]*;base64,([\w+/=\s]+)$/i

export class Assets {
  /** By absolute path. */
  readonly files = new Map<string, Uint8Array>()
  /** The files whose copies need `.txt` added to their names. */
  readonly plainTexts = new Set<string>()
  private readonly verdicts = new Map<string, string>()

  constructor(
    private readonly folder: string,
    private readonly library: Library,
    private readonly messages: Messages,
  ) {}

  add(path: string, element: Element): void {
    memo(this.files, path, () => {
      const bytes = this.library.disk.read(path, element)
      const extension = extensionOf(path)
      if (extension === 'svgz') return this.cleanSvg(path, unpack(bytes, path, element))
      return extension === 'svg' ? this.cleanSvg(path, bytes) : bytes
    })
  }

  /** Makes a file of an image in a `data:` address, and returns the path that it would have. */
  addEmbedded({ attributes }: Element): string | undefined {
    const [, type, data = ''] = EMBEDDED.exec(attributes.fileref ?? '') ?? []
    if (!type) return undefined
    const bytes = Buffer.from(data, 'base64')
    const name = process
      .getBuiltinModule('node:crypto')
      .createHash('sha256')
      .update(bytes)
      .digest('hex')
      .slice(0, 8)
    const path = join(this.folder, 'images', `embedded-${name}.${type.toLowerCase()}`)
    const isSvg = extensionOf(path) === 'svg'
    const kept = memo(this.files, path, () => (isSvg ? this.cleanSvg(path, bytes) : bytes))
    // Single-page output keeps the `data:` address, so the address must hold the cleaned SVG too.
    if (isSvg && !comparable('.svg', bytes).equals(kept))
      attributes.fileref = `data:image/svg+xml;base64,${Buffer.from(kept).toString('base64')}`
    return path
  }

  /** Adds a file that a link names. Returns why not, if it is not safe to publish. */
  addLinked(path: string, element: Element): string {
    return memo(this.verdicts, path, () => {
      const { disk } = this.library
      const ways = disk.roots
        .filter((root) => isInside(root, path))
        .map((root) => relativePath(root, path))
      const objection = objectionTo(
        ways.sort((left, right) => left.length - right.length)[0] ?? path,
        () => disk.read(path, element),
      )
      if (!objection) this.add(path, element)
      if (!objection && needsTextName(path)) this.plainTexts.add(path)
      return objection
    })
  }

  /** The bytes to copy for an SVG file: as they are, unless something in it could run. */
  private cleanSvg(path: string, bytes: Buffer): Uint8Array {
    const { root, problems } = this.library.add(path, bytes)
    if (!root) throw problems[0]
    // A DTD can add attributes, and a style sheet instruction can be XSLT.
    let active = /<!ATTLIST|<\?xml-stylesheet/.test(root.file.text)
    walk(root, (element) => {
      active ||= !onlyDisplays(element)
    })
    if (!active) return bytes.includes(0) ? bytes : comparable('.svg', bytes)
    const reason = 'this image holds scripts or other active content, which its copy leaves out'
    this.messages.warn('unsafe-content', reason, root)
    const options = { escapeText: escapeHtml, onRemove: (): void => {}, standalone: true }
    return Buffer.from(`${serializeForeign(root, options)}\n`)
  }
}

function unpack(bytes: Buffer, path: string, element: Element): Buffer {
  try {
    return process
      .getBuiltinModule('node:zlib')
      .gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES / 8 })
  } catch {
    throw new Unreadable(
      'unreadable',
      say`${basename(path)} cannot be unpacked; save it as .svg`,
      element,
    )
  }
}
