import { dirname, resolve } from 'node:path'
import type { Manual } from '../model/manual.js'
import { Messages, MigrateError, refuse } from '../model/messages.js'
import { isInside } from '../model/paths.js'
import { sourceFromText } from '../model/source.js'
import { isFolder } from '../model/walk-folder.js'
import type { Settings } from '../settings/declaration.js'
import { Assembler } from './docbook/assemble.js'
import { MediaLoader } from './docbook/media.js'
import { decode } from './files/decode.js'
import { checkSize, Disk, realPath } from './files/disk.js'
import { Unreadable } from './files/problem.js'
import { Findings } from './include/findings.js'
import { Includer } from './include/xinclude.js'
import { discoverRoots } from './roots/discover.js'
import type { Document } from './syntax/document.js'
import { Library } from './syntax/library.js'

export interface ReadOptions extends Settings {
  roots?: string[]
  keepGoing?: boolean
  onRead?(path: string): void
}

/** Files and folders by their paths, or XML in memory that may stand for a file. */
export type Input = string[] | { xml: string | Uint8Array; path?: string | undefined }

function existing(path: string): string {
  return realPath(path) ?? refuse('usage', 'there is no such file or folder; check the path', path)
}

function foldersOf(input: Input): string[] {
  if (Array.isArray(input))
    return input.map(existing).map((path) => (isFolder(path) ? path : dirname(path)))
  return input.path === undefined ? [] : [existing(dirname(resolve(input.path)))]
}

/** The deepest folder that holds the whole input. */
function commonFolder(input: Input): string {
  const folders = foldersOf(input)
  let common = folders[0] ?? process.cwd()
  const holdsAll = (): boolean => folders.every((folder) => isInside(common, folder))
  while (!holdsAll() && dirname(common) !== common) common = dirname(common)
  return common
}

function documentsOf(input: Input, library: Library, messages: Messages): Document[] {
  if (!Array.isArray(input)) {
    const path = resolve(commonFolder(input), input.path?.replace(/.*[/\\]/, '') ?? '<string>')
    const { xml } = input
    checkSize(xml.length, 'the input', path)
    const file =
      typeof xml === 'string' ? sourceFromText(path, xml) : decode(path, Buffer.from(xml))
    return [library.add(file)]
  }
  const paths = input.map(existing)
  const [first = ''] = paths
  if (paths.length === 1 && !isFolder(first)) return [library.document(first)]
  const roots = discoverRoots(paths, library, messages)
  if (roots.length) return roots
  const reason = 'there is no DocBook file (.xml, .sgml, .docbook, .dbk) here; check the path'
  return refuse('no-input', reason, input[0])
}

function read(input: Input, library: Library, options: ReadOptions, messages: Messages): Manual {
  const folder = commonFolder(input)
  const findings = new Findings(messages)
  const includer = new Includer(library, findings)
  const media = new MediaLoader(folder, library, includer, findings)
  const assembler = new Assembler(options, includer, media, library.includeBudget)
  try {
    const documents = documentsOf(input, library, messages)
    if (documents.length === 1) library.bookDtd ??= documents[0]?.dtd
    const roots = documents.flatMap((document) => {
      findings.use(document)
      return document.root ? assembler.assemble(document.root) : []
    })
    findings.finish()
    if (findings.failed && !(options.keepGoing && roots.length)) throw new MigrateError([])
    if (!roots.length) refuse('no-input', 'the profile leaves out everything; check --profile')
    return { folder, roots, assets: media.assets, size: assembler.size }
  } catch (error) {
    if (error instanceof Unreadable) findings.fail(error)
    else if (!(error instanceof MigrateError)) throw error
    const own = error instanceof MigrateError ? error.messages : []
    throw new MigrateError([...messages.all, ...own])
  }
}

function libraryFor(inputs: Input[], options: ReadOptions): Library {
  const disk = new Disk([...new Set(inputs.flatMap(foldersOf))], options.roots)
  return new Library(disk, options.entities, options.onRead)
}

/** Reads a manual. Throws a `MigrateError` that names every file that cannot be read. */
export function readManual(input: Input, options: ReadOptions, messages: Messages): Manual {
  return read(input, libraryFor([input], options), options, messages)
}

/** Reads one page with the entities of its book. Only the page's warnings are reported. */
export function readPageOfBook(
  input: Input,
  bookPath: string,
  options: ReadOptions,
  messages: Messages,
): { page: Manual; book: Manual } {
  const library = libraryFor([input, [bookPath]], options)
  const book = read([bookPath], library, options, new Messages())
  return { book, page: read(input, library, options, messages) }
}
