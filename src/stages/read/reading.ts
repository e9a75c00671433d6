// One reading of a manual: from its parsed documents to DocBook 5 trees with nothing left to resolve.

import { basename, dirname } from 'node:path'
import { commonFolder, relativePath } from '../../base/common/paths.js'
import { isBook } from '../../base/docbook/vocabulary.js'
import { type Messages, MigrateError, refuse } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import { Ledger } from '../../base/model/ledger.js'
import type { Manual } from '../../base/model/manual.js'
import type { Progress } from '../../base/model/run.js'
import type { Element } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { Assembler, type Translation } from './docbook/assemble.js'
import { Assembly } from './docbook/assembly.js'
import { Assets } from './docbook/assets.js'
import { Instructions } from './docbook/instructions.js'
import { repairLinks } from './docbook/loose-links.js'
import { MediaLoader } from './docbook/media.js'
import { inOrderOfTitles } from './docbook/polish.js'
import {
  isLoose,
  leadToSite,
  linkedDocuments,
  resolveRelativeLinks,
} from './docbook/relative-links.js'
import { findMacros } from './docbook/tex-macros.js'
import { tidy } from './docbook/tidy.js'
import { inOrderOf, setLanguage } from './docbook/translated.js'
import { inUsualParents } from './docbook/usual-parents.js'
import { documentsOf, foldersOf, type Input } from './documents.js'
import { Unreadable } from './files/problem.js'
import { isTemplate, madeFrom } from './files/templates.js'
import { Findings } from './include/findings.js'
import { Includer } from './include/xinclude.js'
import type { Roots } from './roots/discover.js'
import { exclusionTest } from './roots/discover.js'
import { Inclusions } from './roots/inclusions.js'
import { joinWrappers } from './roots/wrappers.js'
import type { Document } from './syntax/document.js'
import type { Library, LibraryOptions } from './syntax/library.js'

export interface ReadOptions extends Settings, LibraryOptions {
  roots?: string[]
  keepGoing?: boolean
  onProgress?: Progress | undefined
  /** The names of the entities that were given for this run alone. */
  givenEntities?: string[]
  /** The folders that the run writes to or compares with, in which nothing is looked for. */
  outputs?: string[]
}

/** What sets one reading apart from a plain one. */
export interface Occasion {
  /** Whether it is to become one page, which has no room for the documents that it links to. */
  isPage?: boolean
  /** Whether the images that were made for print are wanted too. */
  keepsPrintImages?: boolean | undefined
  /** The book that the input is a page of, if any. The page's files are read a second time. */
  book?: Manual
  /** Whether the parsed documents must stay as they are. */
  isReadAgain?: boolean
  /** Keeps the documents that were found, for the next reading. */
  known?: { roots?: Roots }
  translation?: Translation & { original: Manual }
}

export class Reading {
  private readonly ledger = new Ledger()
  private readonly folder: string
  private readonly findings: Findings
  private readonly includer: Includer
  private readonly assets: Assets
  private readonly media: MediaLoader
  private readonly instructions: Instructions
  private readonly assembler: Assembler

  constructor(
    private readonly input: Input,
    private readonly library: Library,
    private readonly options: ReadOptions,
    private readonly messages: Messages,
    private readonly occasion: Occasion,
  ) {
    this.folder = commonFolder(foldersOf(input))
    this.findings = new Findings(messages, library)
    this.includer = new Includer(library, this.findings)
    this.assets = new Assets(occasion.book?.folder ?? this.folder, library, messages)
    this.media = new MediaLoader(
      this.folder,
      library,
      this.includer,
      this.findings,
      this.assets,
      this.ledger,
    )
    if (occasion.keepsPrintImages) this.media.printImages = new Map()
    this.instructions = new Instructions(this.findings, library.userEntities)
    this.assembler = new Assembler(
      options,
      this.includer,
      this.media,
      this.instructions,
      library.includeBudget,
      this.ledger,
    )
    this.assembler.translation = occasion.translation
  }

  /** Throws a `MigrateError` that names every file that cannot be read. */
  run(): Manual {
    try {
      return this.read()
    } catch (error) {
      if (error instanceof Unreadable) this.findings.fail(error)
      else if (!(error instanceof MigrateError)) throw error
      const own = error instanceof MigrateError ? error.messages : []
      throw new MigrateError([...this.messages.all, ...own])
    }
  }

  private read(): Manual {
    const { folder, library, assets, assembler, messages, ledger } = this
    const inclusions = new Inclusions(library)
    const { documents, hasLead, otherEditions = [] } = this.findDocuments(inclusions)
    const usedOnce = this.usedOnce(documents, inclusions)
    const { trees, isLed } = joinWrappers(
      documents.flatMap((each) => this.treesOf(each, usedOnce)),
      hasLead,
    )
    const roots = this.occasion.isPage
      ? trees.map(inUsualParents)
      : this.inOrder([...trees, ...this.linkedTrees(trees)])
    tidy(roots, assembler.handles, this.options, ledger)
    const oldLinks = resolveRelativeLinks(assembler.links, this.occasion.book?.roots ?? roots, {
      library,
      assets,
      messages,
    })
    const unresolved = assembler.links.filter((link) => !oldLinks.has(link) && !link.found)
    if (!this.occasion.book)
      repairLinks([...assembler.crossReferences, ...unresolved], assembler.ids)
    const loose = assembler.links.filter((link) => !oldLinks.has(link) && isLoose(link))
    const { siteUrl } = this.options
    if (siteUrl) for (const link of loose) leadToSite(link, siteUrl)
    findMacros(this.media.typeset, library, this.findings)
    const gaps = this.report(roots)
    this.checkReadable(documents, roots)
    return {
      folder,
      roots,
      hasLead: isLed || (hasLead && /^(set|book|article)$/.test(roots[0]?.name ?? '')),
      build: library.build,
      otherEditions,
      assets: assets.files,
      plainTexts: assets.plainTexts,
      printImages: this.media.printImages ?? new Map(),
      size: assembler.size,
      oldLinks,
      looseAddresses: siteUrl ? 0 : loose.length,
      gaps,
      leftOut: [...assembler.profile.leftOut.values()],
      ledger,
      instructions: this.instructions.unused,
      replaced: assembler.includes,
      variables: library.variables.pieces,
      openEntities: library.openEntities,
      includedTexts: this.includer.includedTexts,
    }
  }

  private findDocuments(inclusions: Inclusions): Roots {
    const { folder, library, messages } = this
    const { known = {} } = this.occasion
    const exclude = this.options.exclude ?? []
    known.roots ??= documentsOf(this.input, {
      folder,
      exclude,
      library,
      inclusions,
      messages,
    })
    const [first, second] = known.roots.documents
    if (!second) library.bookDtd ??= first?.dtd
    return known.roots
  }

  /** The documents that may become the final tree in place, since nothing else needs them. */
  private usedOnce(documents: Document[], inclusions: Inclusions): Set<Element> {
    // Counting the uses reads every file that is included, even one that a profile leaves out.
    const maySkipFiles =
      Object.keys(this.options.profile ?? {}).length > 0 &&
      documents.some(({ includes }) => includes.length)
    return this.occasion.isReadAgain || maySkipFiles ? new Set() : inclusions.usedOnce(documents)
  }

  private treesOf(document: Document, usedOnce: Set<Element>): Element[] {
    const { assembler, includer, messages } = this
    const { root, path } = document
    this.findings.use(document, this.occasion.isPage)
    if (!root) return []
    if (isTemplate(path))
      messages.add(
        'note',
        'found',
        say`${basename(madeFrom(path))} is read from this template`,
        root,
      )
    if (root.name !== 'assembly') return assembler.assemble(root, usedOnce)
    const format = this.options.profile?.outputformat
    const assembly = new Assembly(root, { includer, messages, profile: assembler.profile, format })
    return assembly
      .realise()
      .flatMap((each) => assembler.assemble(each, usedOnce, assembly.filters))
  }

  /** The documents of the checkout that the book links to and lacks, which become pages of it. */
  private linkedTrees(trees: Element[]): Element[] {
    const { assembler, library, folder } = this
    const tests = (this.options.exclude ?? []).map(exclusionTest)
    const isExcluded = (path: string): boolean =>
      tests.some(
        (test) => test(relativePath(folder, path)) || test(relativePath(folder, dirname(path))),
      )
    return linkedDocuments(assembler.links, trees, library, isExcluded, (each) =>
      this.treesOf(each, new Set()),
    )
  }

  private inOrder(trees: Element[]): Element[] {
    const { translation } = this.occasion
    if (!translation) return this.options.polish ? inOrderOfTitles(trees) : trees
    const roots = inOrderOf(translation.original, trees)
    for (const root of roots) setLanguage(root, translation.language)
    return roots
  }

  /** Tells of what is missing, of variants, and of entities that nothing uses. */
  private report(roots: Element[]): Manual['gaps'] {
    const { assembler, findings, messages, options } = this
    const gaps = findings.finish(roots, assembler.metadata)
    gaps.count += assembler.links.filter(({ found }) => found?.notCopied).length
    const isWhole = roots.length > 1 || roots.some(isBook)
    assembler.profile.report(messages, isWhole)
    // One page uses only some of the entities that its book's settings have.
    const asked = isWhole ? Object.keys(options.entities ?? {}) : (options.givenEntities ?? [])
    for (const name of findings.failed || this.occasion.book
      ? []
      : this.library.userEntities.unusedAmong(asked))
      messages.warn(
        'unused-entity',
        say`nothing uses the entity ${name}; check how the source spells it, and write %NAME for a parameter entity`,
      )
    return gaps
  }

  private checkReadable(documents: Document[], roots: Element[]): void {
    if (this.findings.failed && !(this.options.keepGoing && roots.length))
      throw new MigrateError([])
    if (roots.length) return
    const [problem] = documents.flatMap(({ problems }) => problems)
    if (problem) refuse(problem.ruleId, problem.reason, problem.where)
    refuse('no-input', 'the profile leaves out everything; check --profile')
  }
}
