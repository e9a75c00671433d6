// Reads the pages of the old site from disk.
import { isUtf8 } from 'node:buffer'
import { readFileSync, statSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import { entersGit, isInside } from '../../base/common/paths.js'
import { provenEncoding, sourceFromText } from '../../base/disk/source.js'
import { folderAt, isFolder, reading, walkFolder } from '../../base/disk/walk-folder.js'
import { refuse } from '../../base/messages/messages.js'
import type { SourceFile } from '../../base/model/tree.js'
import { decodeUrl } from '../../base/web/urls.js'
import { realPath } from '../../stages/read/files/disk.js'
import { MAX_FILE_BYTES } from '../../stages/read/files/limits.js'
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

/** A symlink may lead only to what is in the site, and never into `.git`. */
function checkInside(top: string, path: string): void {
  const real = realPath(path)
  if (real && (!isInside(top, real) || entersGit(top, real)))
    refuse('outside-root', 'this link leads out of the published site; copy the page in', path)
}

function pagesIn(folder: string, names: string[]): OldPage[] {
  const top = realPath(folder) ?? folder
  return names
    .filter((name) => PAGE.test(name))
    .flatMap((name) => {
      checkInside(top, join(folder, name))
      return readPage(folder, name)
    })
}

/** The pages of a folder, or one page. */
export function readSite(path: string): OldPage[] {
  const names = isFolder(path) ? [...walkFolder(path)].map(([name]) => name) : [basename(path)]
  const pages = pagesIn(folderAt(path), names).filter(({ blocks }) => blocks.length)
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
