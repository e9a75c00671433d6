// Joins the steps of reading: from the input to DocBook 5 trees with nothing left to resolve.
import { basename, dirname, resolve } from 'node:path'
import { commonFolder, displayPath } from '../../base/common/paths.js'
import { folderAt, isFolder } from '../../base/disk/walk-folder.js'
import { isBook } from '../../base/docbook/vocabulary.js'
import { Messages, MigrateError, refuse } from '../../base/messages/messages.js'
import type { BuildFile, Manual } from '../../base/model/manual.js'
import { NOT_COPIED } from '../../base/model/manual.js'
import type { Element } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { Assembler, type Translation } from './docbook/assemble.js'
import { Assembly } from './docbook/assembly.js'
import { Assets } from './docbook/assets.js'
import { Instructions } from './docbook/instructions.js'
import { joinWordsOfNames } from './docbook/man-names.js'
import { MediaLoader } from './docbook/media.js'
import { inOrderOfTitles, polish } from './docbook/polish.js'
import { resolveRelativeLinks } from './docbook/relative-links.js'
import { addSubheadings } from './docbook/subheadings.js'
import { inOrderOf, setLanguage } from './docbook/translated.js'
import { Checkout } from './files/checkout.js'
import { checkSize, Disk, realPath } from './files/disk.js'
import { Unreadable } from './files/problem.js'
import { isTemplate, madeFrom, templatesOf } from './files/templates.js'
import { Findings } from './include/findings.js'
import { Includer } from './include/xinclude.js'
import { buildFilesOf } from './roots/build-files.js'
import { type Discovery, discoverRoots, lookAlikeIn, type Roots } from './roots/discover.js'
import { Inclusions } from './roots/inclusions.js'
import { joinWrappers } from './roots/wrappers.js'
import type { Document } from './syntax/document.js'
import { Library, type LibraryOptions } from './syntax/library.js'

export interface ReadOptions extends Settings, LibraryOptions {
  roots?: string[]
  keepGoing?: boolean
  keepsPrintImages?: boolean | undefined
  /** The names of the entities that were given for this run alone. */
  givenEntities?: string[]
  /** The folders that the run writes to or compares with, in which nothing is looked for. */
  outputs?: string[]
}

/** Files and folders by their paths, or XML in memory that may stand for a file. */
export type Input = string[] | { xml: string | Uint8Array; path?: string | undefined }

function existing(path: string): string {
  const real = [path, ...templatesOf(path)].map(realPath).find(Boolean)
  return real ?? refuse('usage', 'there is no such file or folder; check the path', path)
}

function foldersOf(input: Input): string[] {
  if (Array.isArray(input)) return input.map(existing).map(folderAt)
  return input.path === undefined ? [] : [existing(dirname(resolve(input.path)))]
}

function documentsOf(input: Input, discovery: Discovery): Roots {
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

interface Occasion {
  /** The book that the input is a page of, if any. The page's files are read a second time. */
  book?: Manual
  /** Whether the parsed documents must stay as they are. */
  isReadAgain?: boolean
  /** Keeps the documents that were found, for the next reading. */
  known?: { roots?: Roots }
  translation?: Translation & { original: Manual }
}

function read(
  input: Input,
  library: Library,
  options: ReadOptions,
  messages: Messages,
  { book, isReadAgain = false, known = {}, translation }: Occasion = {},
): Manual {
  const folder = commonFolder(foldersOf(input))
  const findings = new Findings(messages, library)
  const includer = new Includer(library, findings)
  const assets = new Assets(book?.folder ?? folder, library, messages)
  const media = new MediaLoader(folder, library, includer, findings, assets)
  if (options.keepsPrintImages) media.printImages = new Map()
  const instructions = new Instructions(findings, library.userEntities)
  const assembler = new Assembler(options, includer, media, instructions, library.includeBudget)
  assembler.translation = translation

  function treesOf(document: Document, usedOnce: Set<Element>): Element[] {
    const { root, path } = document
    findings.use(document)
    if (!root) return []
    if (isTemplate(path))
      messages.add('note', 'found', `${basename(madeFrom(path))} is read from this template`, root)
    if (root.name !== 'assembly') return assembler.assemble(root, usedOnce)
    const { profile } = assembler
    const assembly = new Assembly(root, {
      includer,
      messages,
      profile,
      format: options.profile?.outputformat,
    })
    return assembly
      .realise()
      .flatMap((each) => assembler.assemble(each, usedOnce, assembly.filters))
  }

  try {
    const inclusions = new Inclusions(library)
    const exclude = options.exclude ?? []
    const buildFiles = (): BuildFile[] => buildFilesOf(folder, library.checkout)
    const discovery = { folder, exclude, library, inclusions, messages, buildFiles }
    known.roots ??= documentsOf(input, discovery)
    const { documents, hasLead } = known.roots
    if (documents.length === 1) library.bookDtd ??= documents[0]?.dtd
    // Counting the uses reads every file that is included, even one that a profile leaves out.
    const maySkipFiles =
      Object.keys(options.profile ?? {}).length > 0 &&
      documents.some(({ includes }) => includes.length)
    const usedOnce =
      isReadAgain || maySkipFiles ? new Set<Element>() : inclusions.usedOnce(documents)
    const { trees, isLed } = joinWrappers(
      documents.flatMap((each) => treesOf(each, usedOnce)),
      hasLead,
    )
    let roots = trees
    if (translation) {
      roots = inOrderOf(translation.original, trees)
      for (const root of roots) setLanguage(root, translation.language)
    } else if (options.polish) roots = inOrderOfTitles(trees)
    for (const root of options.polish ? roots : []) polish(root, options)
    if (options.manHeadings) roots.forEach(joinWordsOfNames)
    if (options.subheadings) roots.forEach(addSubheadings)
    const oldLinks = resolveRelativeLinks(assembler.links, book?.roots ?? roots, {
      library,
      assets,
      messages,
    })
    const gaps = findings.finish(roots, assembler.metadata)
    gaps.count += assembler.links.filter(({ attributes }) => attributes[NOT_COPIED]).length
    const isWhole = roots.length > 1 || roots.some(isBook)
    assembler.profile.report(messages, isWhole)
    // One page uses only some of the entities that its book's settings have.
    const asked = isWhole ? Object.keys(options.entities ?? {}) : (options.givenEntities ?? [])
    for (const name of findings.failed || book ? [] : library.userEntities.unusedAmong(asked))
      messages.warn(
        'unused-entity',
        `nothing uses the entity ${name}; check how the source spells it, and write %NAME for a parameter entity`,
      )
    if (findings.failed && !(options.keepGoing && roots.length)) throw new MigrateError([])
    const [problem] = documents.flatMap(({ problems }) => problems)
    if (!roots.length && problem) refuse(problem.ruleId, problem.message, problem.where)
    if (!roots.length) refuse('no-input', 'the profile leaves out everything; check --profile')
    return {
      folder,
      roots,
      hasLead: isLed || (hasLead && /^(set|book|article)$/.test(roots[0]?.name ?? '')),
      buildFiles,
      assets: assets.files,
      printImages: media.printImages ?? new Map(),
      size: assembler.size,
      oldLinks,
      gaps,
      instructions: instructions.unused,
      replaced: assembler.includes,
      variables: library.variables.pieces,
      includedTexts: includer.includedTexts,
    }
  } catch (error) {
    if (error instanceof Unreadable) findings.fail(error)
    else if (!(error instanceof MigrateError)) throw error
    const own = error instanceof MigrateError ? error.messages : []
    throw new MigrateError([...messages.all, ...own])
  }
}

/** What may be read for some inputs. */
export function diskFor(inputs: Input[], options: ReadOptions): Disk {
  return new Disk([...new Set(inputs.flatMap(foldersOf))], options.roots)
}

function libraryFor(inputs: Input[], options: ReadOptions): Library {
  const disk = diskFor(inputs, options)
  return new Library(disk, new Checkout(disk, options.outputs), options)
}

/** Reads a manual. Throws a `MigrateError` that names every file that cannot be read. */
export function readManual(input: Input, options: ReadOptions, messages: Messages): Manual {
  return read(input, libraryFor([input], options), options, messages)
}

/** Reads a manual once more, in another language, from the documents that are already parsed. */
export interface Rereader {
  manual: Manual
  library: Library
  read(translation: Translation, messages: Messages): Manual
}

export function readForTranslating(
  input: Input,
  options: ReadOptions,
  messages: Messages,
): Rereader {
  const library = libraryFor([input], options)
  const occasion: Occasion = { isReadAgain: true, known: {} }
  const manual = read(input, library, options, messages, occasion)
  return {
    manual,
    library,
    read(translation, own) {
      const budgets = [library.entityBudget, library.includeBudget, library.pointerBudget]
      // Each translation gets the same limits on entities, includes and pointers as the original.
      for (const budget of budgets) budget.renew()
      return read(input, library, options, own, {
        ...occasion,
        translation: { ...translation, original: manual },
      })
    },
  }
}

/** Reads one page with the entities of its book. Only the page's warnings are reported. */
export function readPageOfBook(
  input: Input,
  bookPath: string,
  options: ReadOptions,
  messages: Messages,
): { page: Manual; book: Manual } {
  const library = libraryFor([input, [bookPath]], options)
  const book = read([bookPath], library, options, new Messages(), { isReadAgain: true })
  return { book, page: read(input, library, options, messages, { book, isReadAgain: true }) }
}
