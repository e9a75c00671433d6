import { comparable } from '../../model/files.js'
import { hasActiveAttribute, isActive, serializeForeign } from '../../model/foreign.js'
import { escapeHtml } from '../../model/html.js'
import { walk } from '../../model/tree.js'
import type { Findings } from '../include/findings.js'
import type { Library } from '../syntax/library.js'

/** The bytes to copy for an SVG file: as they are, unless something in it could run. */
export function cleanSvg(
  path: string,
  bytes: Buffer,
  library: Library,
  findings: Findings,
): Uint8Array {
  const { root, problems } = library.document(path)
  if (!root) throw problems[0]
  // A DTD can add attributes, and a style sheet instruction can be XSLT: neither shows in the tree.
  let active = /<!ATTLIST|<\?xml-stylesheet/.test(root.file.text)
  walk(root, (element) => {
    active ||= isActive(element) || hasActiveAttribute(element)
  })
  if (!active) return bytes.includes(0) ? bytes : comparable(path, bytes)
  const reason = 'this image holds scripts or other active content, which its copy leaves out'
  findings.messages.warn('unsafe-content', reason, root)
  const options = { escapeText: escapeHtml, onRemove: (): void => {}, standalone: true }
  return Buffer.from(`${serializeForeign(root, options)}\n`)
}
