// Converts a book, with its translations if it has any.
import type { Conversion } from '../base/model/conversion.js'
import type { RunOptions } from '../base/settings/options.js'
import { convertBook } from '../pipeline.js'
import type { Input } from '../stages/read/index.js'
import { targetOf } from '../targets/index.js'

export async function convertWholeBook(input: Input, options: RunOptions): Promise<Conversion> {
  const { translating } = targetOf(options)
  if (!options.translations || !translating) return convertBook(input, options)
  const { convertTranslatedBook } = await import('../tools/translate/index.js')
  return convertTranslatedBook(input, options, options.translations, translating)
}
