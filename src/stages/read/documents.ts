// From what the user names to the parsed documents that make the manual.
import { dirname, resolve } from 'node:path'
import { displayPath } from '../../base/common/paths.js'
import { folderAt, isFolder } from '../../base/disk/walk-folder.js'
import { refuse } from '../../base/messages/messages.js'
import { checkSize, realPath } from './files/disk.js'
import { templatesOf } from './files/templates.js'
import { type Discovery, discoverRoots, lookAlikeIn, type Roots } from './roots/discover.js'

/** Files and folders by their paths, or XML in memory that may stand for a file. */
export type Input = string[] | { xml: string | Uint8Array; path?: string | undefined }

function existing(path: string): string {
  const real = [path, ...templatesOf(path)].map(realPath).find(Boolean)
  return real ?? refuse('usage', 'there is no such file or folder; check the path', path)
}

export function foldersOf(input: Input): string[] {
  if (Array.isArray(input)) return input.map(existing).map(folderAt)
  return input.path === undefined ? [] : [existing(dirname(resolve(input.path)))]
}

export function documentsOf(input: Input, discovery: Discovery): Roots {
  const { folder, library } = discovery
  if (!Array.isArray(input)) {
    const path = resolve(folder, input.path?.replace(/.*[/\\]/, '') ?? '<string>')
    const { xml } = input
    checkSize(xml.length, 'the input', path)
    const document = library.add(path, typeof xml === 'string' ? xml : Buffer.from(xml))
    return { documents: [document], hasLead: true }
  }
  const paths = input.map(existing)
  const [first = ''] = paths
  if (paths.length === 1 && !isFolder(first))
    return { documents: [library.document(first)], hasLead: true }
  const found = discoverRoots(paths, discovery)
  if (found.documents.length) return found
  const lookAlike = lookAlikeIn(folder, discovery)
  const remedy = lookAlike
    ? `${displayPath(lookAlike)} starts like one, so give that as the input, or run the build if it is only a part of the manual`
    : 'check the path'
  const reason = `there is no DocBook file (.xml, .sgml, .docbook, .dbk) here; ${remedy}`
  return refuse('no-input', reason, input[0])
}
