// Holds the files that go into the book beside its pages, less anything in them that could run.
import { basename, join } from 'node:path'
import { memo } from '../../common/collections.js'
import type { Messages } from '../../messages/messages.js'
import { comparable } from '../../model/files.js'
import { type Element, walk } from '../../model/tree.js'
import { hasActiveAttribute, isActive, serializeForeign } from '../../web/foreign.js'
import { escapeHtml } from '../../web/html.js'
import { extensionOf } from '../../web/media.js'
import { MAX_FILE_BYTES } from '../files/limits.js'
import { Unreadable } from '../files/problem.js'
import type { Library } from '../syntax/library.js'

const EMBEDDED = /^\s*data:image\/(png|jpeg|gif|webp|avif|svg)[\w+]*;base64,([\w+/=\s]+)$/i

export class Assets {
  /** By absolute path. */
  readonly files = new Map<string, Uint8Array>()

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
  addEmbedded(address: string): string | undefined {
    const [, type, data = ''] = EMBEDDED.exec(address) ?? []
    if (!type) return undefined
    const bytes = Buffer.from(data, 'base64')
    const name = process
      .getBuiltinModule('node:crypto')
      .createHash('sha256')
      .update(bytes)
      .digest('hex')
      .slice(0, 8)
    const path = join(this.folder, 'images', `embedded-${name}.${type.toLowerCase()}`)
    memo(this.files, path, () => (extensionOf(path) === 'svg' ? this.cleanSvg(path, bytes) : bytes))
    return path
  }

  /** Whether a browser would only show or save a file, and mdBook would leave it as it is. */
  isInert(path: string, element: Element): boolean {
    if (/^\.|\.(md|[sx]?html?|xht|mht(ml)?)$/i.test(basename(path))) return false
    if (/^svgz?$/.test(extensionOf(path))) return true
    const text = this.library.disk.read(path, element).toString('latin1').replaceAll('\0', '')
    const isMarkup = /^\W{0,3}\s*</.test(text.slice(0, 1000))
    return (
      !isMarkup ||
      !/<[\w:]*script|<html|<!ENTITY|xmlns[^>]*(xhtml|svg|&)|xml-stylesheet/i.test(text)
    )
  }

  /** The bytes to copy for an SVG file: as they are, unless something in it could run. */
  private cleanSvg(path: string, bytes: Buffer): Uint8Array {
    const { root, problems } = this.library.add(path, bytes)
    if (!root) throw problems[0]
    // A DTD can add attributes, and a style sheet instruction can be XSLT.
    let active = /<!ATTLIST|<\?xml-stylesheet/.test(root.file.text)
    walk(root, (element) => {
      active ||= isActive(element) || hasActiveAttribute(element)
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
      `${basename(path)} cannot be unpacked; save it as .svg`,
      element,
    )
  }
}
