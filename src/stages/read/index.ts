// The ways to read a manual: once, again in each language, or as one page of its book.

import { commonFolder } from '../../base/common/paths.js'
import { isFolder } from '../../base/disk/walk-folder.js'
import { Messages } from '../../base/messages/messages.js'
import type { Manual } from '../../base/model/manual.js'
import { buildFilesOf } from './build/files.js'
import { BuildReader } from './build/index.js'
import type { Translation } from './docbook/assemble.js'
import { foldersOf, type Input } from './documents.js'
import { Checkout } from './files/checkout.js'
import { Disk } from './files/disk.js'
import { type Occasion, Reading, type ReadOptions } from './reading.js'
import { Library } from './syntax/library.js'

export type { Input }

/** How far below an input folder its build files may be. */
const BUILD_DEPTH = 2

function readWith(
  input: Input,
  library: Library,
  options: ReadOptions,
  messages: Messages,
  occasion: Occasion,
): Manual {
  return new Reading(input, library, options, messages, occasion).run()
}

/** What may be read for some inputs. */
export function diskFor(inputs: Input[], options: ReadOptions): Disk {
  return new Disk([...new Set(inputs.flatMap(foldersOf))], options.roots, options.searchPath)
}

function libraryFor(inputs: Input[], options: ReadOptions): Library {
  const disk = diskFor(inputs, options)
  let done = 0
  const onRead = (): void => options.onProgress?.('reading', ++done)
  const checkout = new Checkout(disk, options.outputs)
  const [first = []] = inputs
  const folder = commonFolder(foldersOf(first))
  const depth = Array.isArray(first) && first.some(isFolder) ? BUILD_DEPTH : 0
  const build = new BuildReader(disk.allows(folder) ? buildFilesOf(folder, checkout, depth) : [])
  return new Library(disk, checkout, build, { ...options, onRead })
}

/** Reads a manual. Throws a `MigrateError` that names every file that cannot be read. */
export function readManual(
  input: Input,
  options: ReadOptions,
  messages: Messages,
  occasion: Pick<Occasion, 'isPage' | 'keepsPrintImages'> = {},
): Manual {
  return readWith(input, libraryFor([input], options), options, messages, occasion)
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
  keepsPrintImages?: boolean,
): Rereader {
  const library = libraryFor([input], options)
  const occasion: Occasion = { isReadAgain: true, known: {}, keepsPrintImages }
  const manual = readWith(input, library, options, messages, occasion)
  return {
    manual,
    library,
    read(translation, own) {
      const budgets = [library.entityBudget, library.includeBudget, library.pointerBudget]
      // Each translation gets the same limits on entities, includes and pointers as the original.
      for (const budget of budgets) budget.renew()
      return readWith(input, library, options, own, {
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
  const book = readWith([bookPath], library, options, new Messages(), { isReadAgain: true })
  return {
    book,
    page: readWith(input, library, options, messages, { book, isReadAgain: true, isPage: true }),
  }
}
