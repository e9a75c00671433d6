// What an `xi:include` asks for, and where that is.
import { dirname } from 'node:path'
import { memo } from '../../../base/common/collections.js'
import type { Element, SourceFile } from '../../../base/model/tree.js'
import { decodeUrl } from '../../../base/web/urls.js'
import { isRemote, pathOf } from '../files/disk.js'
import type { Notice } from '../files/problem.js'
import type { Document } from '../syntax/document.js'
import type { Library } from '../syntax/library.js'

const folders = new WeakMap<SourceFile, string>()

/** The folder that an element's references are relative to. */
export function baseFolder(element: Element): string {
  const folder = memo(folders, element.file, () => dirname(element.file.path))
  const base = element.attributes['xml:base']
  return base && !isRemote(base) ? pathOf(base.replace(/[^/]*$/, ''), folder) : folder
}

/** libxml2 also takes the pointer after `#` in the `href`. An assembly's resource is read alike. */
export function requestOf(include: Element): {
  href: string
  pointer: string | undefined
  isText: boolean
} {
  const { fileref = '', href = fileref, xpointer, fragid, parse = '' } = include.attributes
  const isText = /^text\b(?!.*xml)/.test(parse)
  const hash = href.indexOf('#')
  if (hash < 0) return { href, pointer: xpointer ?? fragid, isText }
  return { href: href.slice(0, hash), pointer: xpointer ?? decodeUrl(href.slice(hash + 1)), isText }
}

/** The real path of a file that an element includes. */
export function locateFor(
  element: Element,
  href: string,
  library: Library,
  notices: Notice[],
): string | undefined {
  const document = (library.ownerOf(element) ?? element.file).path
  return library.locator.locate(
    { systemId: href, folder: baseFolder(element), document },
    element,
    notices,
  )
}

/** The documents that a document includes as XML, and whether it takes the whole of each. */
export function includedDocuments(
  document: Document,
  library: Library,
): { document: Document; whole: boolean }[] {
  return document.includes.flatMap((include) => {
    const { href, pointer, isText } = requestOf(include)
    const path = href && locateFor(include, href, library, [])
    if (!path) return []
    if (isText) {
      document.entityFiles.add(path)
      return []
    }
    const included = library.document(path, include)
    const { id, 'xml:id': xmlId } = included.root?.attributes ?? {}
    const whole = !pointer || [id, xmlId, 'element(/1)', 'xpointer(/*)'].includes(pointer)
    return [{ document: included, whole }]
  })
}
