// What a target is made of. Each stage declares the part that it needs, and is handed only that.

import type { Root } from 'mdast'
import type { Plugin } from 'unified'
import type { Reason } from '../base/messages/wording.js'
import type { Files } from '../base/model/files.js'
import type { Element } from '../base/model/tree.js'
import type { Settings } from '../base/settings/declaration.js'
import type { Contents } from '../stages/convert/index.js'
import type { Lowering } from '../stages/convert/neutral.js'
import type { Layout } from '../stages/layout/layout.js'
import type { Places } from '../stages/layout/names.js'
import type { Dialect } from '../stages/print/dialect.js'
import type { Reuse } from '../stages/reuse/reuse.js'
import type { Generated } from './commonmark/generated.js'
import type { Following } from './following.js'
import type { Gettext } from './gettext.js'
import type { Reading } from './reading/reading.js'
import type { BookShape, Navigation } from './reading/shape.js'

/** What a target needs to know to write the files around the pages. */
export interface BookFacts {
  title: string
  /** The element of the title page. */
  home: Element
  redirects: Map<string, string>
  /** The paths of images and other files. */
  media: string[]
  /** For an image that has one, the path of its twin for print. */
  printImages: Map<string, string>
  /** Present if figures and the like are numbered. */
  captionWords: Record<'figure' | 'table' | 'example', string> | undefined
  hasMath: boolean
  /** Whether pages pull in other files. */
  hasIncludes: boolean
  hasTranslations: boolean
  /** Whether one of the book's languages is written from right to left. */
  hasRightToLeft: boolean
  /** Whether the list of pages has numbers of its own, so that the builder must add none. */
  hasWrittenNumbers: boolean
  folds: boolean
  /** The credits that man pages leave out. */
  manOmit: string[]
  /** The values of the pages' variables, for a target that defines them in its settings file. */
  variables: Map<string, string>
  pages: { path: string; element: Element }[]
  /** The printed pages, and what they include. */
  texts: string[]
}

export interface FinishedPage {
  element: Element | undefined
  /** Whether it stands by itself, with no file of settings beside it. */
  isLone: boolean
  warn(ruleId: string, reason: Reason): void
}

export interface Translating {
  /** The command that builds a language, with @ for the folder. */
  commandFor(locale: string): string
  /** The command that installs what every build of a translated book needs. */
  install?: string | undefined
  /** The parts of the target to override in a book that is to be translated. */
  changes?: Partial<Target>
  /** It is loaded only for a book that has translations. */
  gettext(): Promise<Gettext>
}

export interface Target {
  /** What the paths of pages start with. */
  sourceFolder: string
  places: Places
  /** The folder that the builder writes to, and the file of settings that it stands beside. */
  builder?: { settingsFile: string; outputFolder: string }
  /** The command that a user types next, with @ for the folder. */
  nextCommand: string
  /** The settings that have no effect here, which `--init` leaves out. */
  unusedSettings: (keyof Settings)[]
  /** Present where the target has redirects: reads them back from the file of settings. */
  redirectsIn?(settings: string): Map<string, string>
  /** Whether it makes a PDF, and so has a use for the images that were made for print. */
  hasPrintImages?: boolean
  /** The program that makes its man pages, if any does. */
  manPages?: 'builder' | 'pandoc' | 'lowdown'
  contents?: Contents
  navigation: Navigation
  /** The files of a book beside its pages, media and contents. */
  projectFiles(facts: BookFacts): Files

  lowering: Lowering
  /** Turns links to ids into the addresses that the builder follows. */
  links: Plugin<[Layout], Root>
  /** Runs after all plugins, so that whatever is printed has been through it. */
  lastPass?(tree: Root, page: FinishedPage): Root
  dialect: Dialect
  reuse?: Reuse
  /** Where its Markdown has addresses that CommonMark lacks, which a merge must keep right. */
  following: Following

  /** The parts of the target to override in style 2. */
  inStyle2?: Partial<Target>
  /** Present where its toolchain reads PO files. */
  translating?: Translating

  /** How the loss check reads the pages back. It is loaded only for that. */
  reading(): Promise<Reading>
  /** How a folder holds its pages, if it has the form of this target's books. */
  findBook(folder: string): BookShape | undefined
  /** The files of a golden folder that have the form of what this target writes. */
  generatedIn(folder: string, isThere: (path: string) => boolean): Generated | undefined
}
