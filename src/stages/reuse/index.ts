// Moves what is to stay in one place out of the printed pages, and leaves directives that pull it
// in. Whatever could not be pulled in unchanged stays where it is.

import { count, groupBy, memo } from '../../base/common/collections.js'
import type { Messages } from '../../base/messages/messages.js'
import type { PrintedPage } from '../../base/model/conversion.js'
import type { Files } from '../../base/model/files.js'
import { type Piece, unmarked } from '../../base/model/marks.js'
import { chooseSpans, joinNeighbours } from './choose.js'
import type { Reuse } from './reuse.js'
import { type Part, readSpans, type Span, spansIn } from './spans.js'
import { type Entry, Store } from './store.js'

export interface Kept {
  files: Files
  /** The values of variables, for a target that defines them in its settings file. */
  variables: Map<string, string>
}

export interface ReuseContext {
  reuse: Reuse
  pieces: Piece[]
  /** The input's folder, and what the paths of pages start with. */
  folder: string
  sourceFolder: string
  messages: Messages
}

function tellOfVariables(trees: Part[][], chosen: Map<Span, number>, messages: Messages): void {
  const left = trees
    .flatMap((parts) => [...spansIn(parts)])
    .filter((span) => span.piece.kind === 'variable' && !chosen.has(span))
  for (const [name, spans] of groupBy(left, ({ piece }) => piece.name)) {
    const reason = `${name} is written out in ${count(spans.length, 'place')}, where its one definition would not read the same`
    messages.add('note', 'variable', reason)
  }
}

/** Replaces reused text in the pages with directives. Returns the files and variables they name. */
export function keepOnce(pages: PrintedPage[], context: ReuseContext): Kept {
  const { reuse, pieces, sourceFolder, messages } = context
  const guarded = pages.map(({ markdown }) => reuse.guardLiterals(markdown))
  const unguardable = pages[guarded.indexOf(undefined)]
  const trees = guarded.map((markdown) => readSpans(markdown ?? '', pieces))
  joinNeighbours(trees, reuse)
  const chosen = chooseSpans(unguardable ? [] : trees, reuse)
  if (unguardable) {
    const reason = `${unguardable.path} shows text that would be taken for a directive and cannot be escaped, so includes and variables are written out; reword it`
    messages.warn('includes', reason)
  } else tellOfVariables(trees, chosen, messages)
  if (!chosen.size) {
    for (const page of pages) page.markdown = unmarked(page.markdown)
    return { files: new Map(), variables: new Map() }
  }

  const store = new Store(context.folder, reuse)
  const kept = new Map<number, [Span, Entry]>()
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
  pages.forEach((page, index) => {
    page.markdown = print(trees[index] ?? [], sourceFolder + page.path)
  })
  return { files: store.files(), variables }
}
