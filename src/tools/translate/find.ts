// Finds the PO files that a path names, and tells their encodings and their languages.

import { isUtf8 } from 'node:buffer'
import { basename, join } from 'node:path'
import { lookUp } from '../../base/common/collections.js'
import { relativePath } from '../../base/common/paths.js'
import { provenEncoding } from '../../base/disk/source.js'
import { isFolder, walkFolder } from '../../base/disk/walk-folder.js'
import { say } from '../../base/messages/wording.js'
import type { SourceFile } from '../../base/model/tree.js'
import { decode } from '../../stages/read/files/decode.js'
import { realPath } from '../../stages/read/files/disk.js'
import { languageNamed } from '../../stages/read/files/languages.js'
import { Unreadable } from '../../stages/read/files/problem.js'

/** The paths are as the folder has them, since a symlink's own name may say the language. */
export function poFilesIn(path: string, outputs: string[] = []): string[] {
  if (!isFolder(path)) return [path]
  const skipped = outputs.flatMap((each) => realPath(each) ?? [])
  const skips = (name: string): boolean => skipped.includes(join(path, name))
  return [...walkFolder(path, skips)]
    .map(([name]) => join(path, name))
    .filter((name) => /\.po$/i.test(name))
}

/** The header comes after the comments, which may name many translators. */
const HEAD_BYTES = 65_536

/** The names that gettext allows and browsers spell otherwise. */
const CHARSETS = {
  CP932: 'shift_jis',
  CP949: 'euc-kr',
  CP950: 'big5',
  CP936: 'gbk',
  CP874: 'windows-874',
}

/** An editor may have saved the file as UTF-8, and left the header as it was. */
export function decodeCatalog(path: string, bytes: Buffer, fallback?: string): SourceFile {
  const head = bytes.toString('latin1', 0, HEAD_BYTES).replace(/"\s*\n"/g, '')
  const declared = /Content-Type:.*?charset=([\w-]+)/i.exec(head)?.[1]
  const stated = /^(charset|(us-)?ascii)$/i.test(declared ?? '')
    ? undefined
    : (lookUp(CHARSETS, declared?.toUpperCase() ?? '') ?? declared)
  const isOwn = stated && !/^utf-?8$/i.test(stated)
  const encoding =
    provenEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : isOwn ? stated : (fallback ?? 'utf-8'))
  try {
    return decode(path, bytes, encoding)
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    const reason = say`this file cannot be read as ${encoding.toUpperCase()}; correct the charset in its header, or save it as UTF-8`
    throw new Unreadable('encoding', reason, error.where)
  }
}

const LOCALE = /^[a-z]{2,3}(?:[-_](?:[A-Za-z]{2}|\d{3}|[A-Z][a-z]{3}))*(?:@[a-z]+)?$/

const baseOf = (locale: string): string => locale.replace(/[-_@].*/, '')

/** A tag such as `pt-BR`, from `pt_BR.po`, `manual.pt_BR.po`, `pt-BR/intro.po` or else the header. */
export function languageOfCatalog(path: string, top: string, stated = ''): string | undefined {
  const below = relativePath(join(top, isFolder(top) ? '..' : '../..'), path).split('/')
  const stem = basename(path).replace(/\.\w+$/, '')
  const suffix = /[._-]([a-z]{2,3}(?:[-_][A-Z]\w+)?)$/.exec(stem)?.[1] ?? ''
  const names = [...below.slice(0, -1), stem, suffix].filter((name) => LOCALE.test(name))
  const inHeader = LOCALE.test(stated) ? stated : undefined
  const locale =
    names.find((name) => inHeader && baseOf(name) === baseOf(inHeader)) ??
    names.find((name) => languageNamed(name)) ??
    inHeader ??
    names.find((name) => name === stem)
  return locale?.replaceAll('_', '-')
}
