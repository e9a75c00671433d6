// Reads the pages of the old site from disk.
import { isUtf8 } from 'node:buffer'
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { isInside } from '../common/paths.js'
import { provenEncoding, sourceFromText } from '../disk/source.js'
import { isFolder, reading, walkFolder } from '../disk/walk-folder.js'
import { refuse } from '../messages/messages.js'
import type { SourceFile } from '../model/tree.js'
import { MAX_FILE_BYTES } from '../read/files/limits.js'
import { decodeUrl } from '../web/urls.js'
import { type OldPage, readOldPage } from './html.js'

const PAGE = /\.x?html?$/i

/** Servers often overruled what a page declares, so bytes that are valid UTF-8 are taken as that. */
function decode(path: string, bytes: Buffer): SourceFile {
  const head = bytes.toString('latin1', 0, 4096)
  const declared = /<(?:meta|\?xml)\s[^>]*?(?:charset|encoding)\s*=\s*["']?([\w-]+)/i.exec(
    head,
  )?.[1]
  const encoding = provenEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : (declared ?? 'windows-1252'))
  try {
    const decoder = new TextDecoder(encoding)
    return sourceFromText(path, decoder.decode(bytes, { stream: true }) + decoder.decode())
  } catch {
    return refuse('encoding', `the encoding ${encoding} is not supported; save it as UTF-8`, path)
  }
}

function readPage(folder: string, name: string): OldPage[] {
  const path = join(folder, name)
  const stats = reading(path, () => statSync(path, { throwIfNoEntry: false }))
  if (!stats?.isFile()) return []
  if (stats.size > MAX_FILE_BYTES)
    refuse('limit', `this page is over the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`, path)
  const bytes = reading(path, () => readFileSync(path))
  return [readOldPage(name, decode(path, bytes))]
}

function pagesIn(folder: string): OldPage[] {
  const top = realpathSync(folder)
  return [...walkFolder(folder)].flatMap(([name, entry]) => {
    const path = join(folder, name)
    if (!PAGE.test(name)) return []
    if (entry.isSymbolicLink() && existsSync(path) && !isInside(top, realpathSync(path)))
      refuse('outside-root', 'this link leads out of the published site; copy the page in', path)
    return readPage(folder, name)
  })
}

/** The pages of a folder, or one page. */
export function readSite(path: string): OldPage[] {
  const named = (): OldPage[] => (PAGE.test(path) ? readPage(dirname(path), basename(path)) : [])
  const pages = (isFolder(path) ? pagesIn(path) : named()).filter(({ blocks }) => blocks.length)
  if (!pages.length) {
    const reason = 'there are no HTML pages here; give --published what the old toolchain built'
    refuse('published', reason, path)
  }
  return pages
}

/** The page and the anchor that a link leads to. */
export function resolveLink(from: OldPage, href: string): [path: string, anchor: string] {
  const [, path = '', anchor = ''] = /^([^#?]*)[^#]*#?(.*)/s.exec(href.trim()) ?? []
  const named = decodeUrl(path.endsWith('/') ? `${path}index.html` : path)
  return [path ? posix.join(posix.dirname(from.path), named) : from.path, decodeUrl(anchor)]
}
