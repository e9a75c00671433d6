// Moves what is to stay in one place out of the printed pages, and leaves directives that pull it
// in. Whatever could not be pulled in unchanged stays where it is.

import { count, groupBy, memo } from '../../base/common/collections.js'
import type { Messages } from '../../base/messages/messages.js'
import { say } from '../../base/messages/wording.js'
import type { PrintedPage } from '../../base/model/conversion.js'
import type { Files } from '../../base/model/files.js'
import type { Manual } from '../../base/model/manual.js'
import { unmarked } from '../../base/model/marks.js'
import type { Piece } from '../../base/model/pieces.js'
import type { Settings } from '../../base/settings/declaration.js'
import { chooseSpans, joinNeighbours } from './choose.js'
import type { Reuse } from './reuse.js'
import { type Part, readSpans, type Span, spansIn } from './spans.js'
import { Store, type StoredText } from './store.js'

export interface Kept {
  pages: PrintedPage[]
  /** What the pages include. */
  files: Files
  /** The values of variables, for a target that defines them in its settings file. */
  variables: Map<string, string>
}

/** A printed text as it reads with all its pieces written out. */
export const withoutPieces = unmarked

function asCopies(pages: PrintedPage[]): Kept {
  const whole = pages.map((page) => ({ ...page, markdown: withoutPieces(page.markdown) }))
  return { pages: whole, files: new Map(), variables: new Map() }
}

function tellOfVariables(trees: Part[][], chosen: Map<Span, number>, messages: Messages): void {
  const left = trees
    .flatMap((parts) => [...spansIn(parts)])
    .filter((span) => span.piece.kind === 'variable' && !chosen.has(span))
  for (const [name, spans] of groupBy(left, ({ piece }) => piece.name)) {
    const reason = say`${name} is written out in ${count(spans.length, 'place')}, where its one definition would not read the same`
    messages.add('note', 'variable', reason)
  }
}

/** Replaces reused text in the pages with directives. `marked` are the pieces, if converting has added to the variables. */
export function keepOnce(
  pages: PrintedPage[],
  manual: Manual,
  marked: Piece[] | undefined,
  settings: Pick<Settings, 'variables'>,
  { reuse, sourceFolder }: { reuse?: Reuse; sourceFolder: string },
  messages: Messages,
): Kept {
  for (const name of settings.variables ?? []) {
    const reason = say`"variables" names ${name}, which is no entity in use whose value is one line of text; correct it`
    if (!manual.variables.some((each) => each.name === name)) messages.warn('variable', reason)
  }
  const pieces = marked ?? manual.variables
  if (!reuse || !pieces.length) return { pages, files: new Map(), variables: new Map() }
  const guarded = pages.map(({ markdown }) => reuse.guardLiterals(markdown))
  const unguardable = pages[guarded.indexOf(undefined)]
  const trees = guarded.map((markdown) => readSpans(markdown ?? '', pieces))
  joinNeighbours(trees, reuse)
  const chosen = chooseSpans(unguardable ? [] : trees, reuse)
  if (unguardable) {
    const reason = say`${unguardable.path} shows text that would be taken for a directive and cannot be escaped, so includes and variables are written out; reword it`
    messages.warn('includes', reason)
  } else tellOfVariables(trees, chosen, messages)
  if (!chosen.size) return asCopies(pages)

  const store = new Store(manual.folder, reuse)
  const kept = new Map<number, [Span, StoredText]>()
  const variables = new Map<string, string>()
  const nameOf = ({ piece }: Span): string | undefined =>
    piece.kind === 'variable' ? reuse.variableName?.(piece.name) : undefined
  for (const [span, key] of chosen) {
    const name = nameOf(span)
    if (name !== undefined) memo(variables, name, () => span.text)
    else if (!kept.has(key)) kept.set(key, [span, store.add(span.piece)])
  }
  const print = (parts: Part[], from: string): string =>
    parts
      .map((part) => {
        if (typeof part === 'string') return part
        const isDefined = chosen.has(part) && variables.get(nameOf(part) ?? '') === part.text
        if (isDefined) return reuse.directive(part, { from, path: '' })
        const [, entry] = kept.get(chosen.get(part) ?? -1) ?? []
        if (!entry) return print(part.parts, from)
        return reuse.directive(part, { from, path: entry.path, section: store.sectionOf(entry) })
      })
      .join('')
  for (const [{ piece, parts }, entry] of kept.values()) {
    entry.text = print(parts, entry.path)
    // The later lines of a paragraph belong to it with or without their indentation.
    if (piece.kind === 'paragraph') entry.text = entry.text.replace(/\n[ >]*/g, '\n')
    else if (piece.kind === 'listing') entry.text = reuse.listingText(entry.text)
  }
  const cut = pages.map((page, index) => ({
    ...page,
    markdown: print(trees[index] ?? [], sourceFolder + page.path),
  }))
  return { pages: cut, files: store.files(), variables }
}
