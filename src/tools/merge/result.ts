// Hands the merged book to the check, as it would be if the book won every conflict.
import type { Files } from '../../base/model/files.js'
import type { Reading } from '../../targets/reading/reading.js'
import { checkMerge, type Doubt, type IsKnown, type State, type Texts } from './check/index.js'
import type { MergedPages } from './merged-pages.js'
import { SIDES, type Sides } from './page.js'
import { textsOf } from './sides.js'

/** The images that the merge writes and removes. */
interface MediaChanges {
  files: Files
  remove: string[]
}

function resultOf(pages: MergedPages, book: Texts, media: MediaChanges): Texts {
  const result = new Map(book)
  for (const path of media.remove) result.delete(path)
  for (const { ours } of pages.blocks.keys()) if (ours) result.delete(ours.path)
  for (const path of media.files.keys()) result.set(path, null)
  for (const draftPage of pages.blocks.keys()) {
    const lines = pages.linesOf(draftPage).map(({ text }) => text)
    if (lines.length || (draftPage.ours && !pages.draft.isRemoved(draftPage)))
      result.set(draftPage.path, lines.join('\n'))
  }
  return result
}

/** The lines of the blocks that are in a conflict already, and of the links that get a warning. */
function knownLines(pages: MergedPages): IsKnown {
  const known = new Set<string>()
  const keyOf = (state: State | 'link', path: string, line: number): string =>
    `${state} ${line} ${path}`
  for (const [draftPage, blocks] of pages.blocks) {
    for (const [index, { of }] of pages.linesOf(draftPage).entries()) {
      if (of?.cause) known.add(keyOf('result', draftPage.path, index + 1))
      if (of && pages.links.dead.has(of.entry)) known.add(keyOf('link', draftPage.path, index + 1))
    }
    for (const { entry } of blocks.filter(({ cause }) => cause))
      for (const side of SIDES) {
        const block = entry[side]
        if (block)
          for (const index of block.lines.keys())
            known.add(keyOf(side, block.page.path, block.line + index))
      }
  }
  return (state, { path, line }) => known.size > 0 && known.has(keyOf(state, path, line))
}

export function doubtsOf(
  pages: MergedPages,
  files: Sides<Files>,
  media: MediaChanges,
  reading: Reading,
): Doubt[] {
  const [base, ours, theirs] = [textsOf(files.base), textsOf(files.ours), textsOf(files.theirs)]
  return checkMerge(
    { base, ours, theirs, result: resultOf(pages, ours, media) },
    reading,
    knownLines(pages),
  )
}
