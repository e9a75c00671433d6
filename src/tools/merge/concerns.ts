// Tells the user what a merge has left for them to do.
import { join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { displayPath } from '../../base/common/paths.js'
import { createMessage } from '../../base/messages/messages.js'
import { type Files, isTextFile } from '../../base/model/files.js'
import type { Conflict } from '../../base/model/run.js'
import type { Reading } from '../../targets/reading/reading.js'
import { CONFLICT_START } from './assemble.js'
import { checkMerge } from './check/index.js'
import type { Concern } from './index.js'
import type { Sides } from './page.js'
import { textsOf } from './sides.js'

const REMEDY = 'keep what you want between the markers, and delete them'

const REASONS: Record<
  Concern['cause'] | 'unresolved' | 'lacking',
  (source: string, detail: string) => string
> = {
  changed: (source) => `the book and the source at ${source} have both changed this; ${REMEDY}`,
  added: (source) => `the book and the source at ${source} have both added text here; ${REMEDY}`,
  removedInSource: (source) =>
    `this was edited in the book, and the source has removed it from ${source}; ${REMEDY}`,
  removedInBook: (source) =>
    `the source at ${source} has changed what the book no longer has; ${REMEDY}`,
  binary: (_, beside) =>
    beside
      ? `the book and the source have both changed this file; the source's is now ${beside}, so keep the one that you want`
      : `this file was changed in the book, and the source no longer uses it; delete it if you do not need it`,
  movedApart: (source) =>
    `the book has moved this here, and the source has moved it to ${source}; the book's place was kept`,
  missing: (source) =>
    `the source at ${source} has text that found no sure place in the book; ${REMEDY}`,
  remains: (source) =>
    `the source has removed text at ${source}, which the book has in another form; ${REMEDY}`,
  doubled: (source) => `the book may have this change of ${source} already; ${REMEDY}`,
  misplaced: (source) =>
    `the change at ${source} may not fit here, since the book has another structure; ${REMEDY}`,
  moved: (source) =>
    `the text at ${source} may belong elsewhere, since it or its neighbours were moved; ${REMEDY}`,
  deadLink: (source) =>
    `the source at ${source} links to something that the book does not have; ${REMEDY}`,
  unplaced: () =>
    'the merge could not confirm that this file is right; compare it with a fresh conversion',
  lacking: () =>
    'the record says that these changes were merged before, but the book lacks one here; if that is not on purpose, pass --force',
  linkToRemoved: (_, address) => `the source has removed what ${address} leads to; change the link`,
  unresolved: () => `an earlier merge left this conflict, so nothing was merged; ${REMEDY}`,
}

export type AnyConcern = Omit<Concern, 'cause'> & { cause: keyof typeof REASONS }

const isConflict = ({ cause }: AnyConcern): boolean =>
  !['movedApart', 'linkToRemoved', 'lacking'].includes(cause)

export function describe(
  concerns: AnyConcern[],
  folder: string,
): { conflicts: Conflict[]; messages: VFileMessage[] } {
  const messages = concerns.map((concern) => {
    const { cause, path, line, source = '', detail = '' } = concern
    const [severity, ruleId] = isConflict(concern)
      ? (['error', 'conflict'] as const)
      : (['warning', 'merge'] as const)
    const message = createMessage(
      severity,
      ruleId,
      REASONS[cause](source, detail),
      join(folder, path),
    )
    return line ? Object.assign(message, { line, column: 1, place: { line, column: 1 } }) : message
  })
  const conflicts = concerns.filter(isConflict).map(({ path, line, source }) => ({
    file: displayPath(join(folder, path)),
    line: line ?? null,
    source: source ?? null,
  }))
  return { conflicts, messages }
}

/** Conflict markers left by an earlier merge. Markers that the manual quotes do not count. */
export function unresolvedIn(book: Files, conversions: Files[]): AnyConcern[] {
  const linesIn = (path: string, content: string | Uint8Array = ''): number[] => {
    const bytes = Buffer.from(content)
    if (!isTextFile(path) || !bytes.includes(CONFLICT_START)) return []
    const lines = String(bytes).split(/\r?\n/)
    return lines.flatMap((line, index) =>
      line.replace(/^\uFEFF/, '') === CONFLICT_START ? index + 1 : [],
    )
  }
  return [...book].flatMap(([path, content]) => {
    const lines = linesIn(path, content)
    const isQuoted =
      lines.length &&
      conversions.some((files) => linesIn(path, files.get(path)).length >= lines.length)
    return isQuoted ? [] : lines.map((line): AnyConcern => ({ cause: 'unresolved', path, line }))
  })
}

/** Reports each change that an earlier merge should have brought, and that the book lacks. */
export function lackingIn(files: Sides<Files>, reading: Reading): AnyConcern[] {
  const [base, ours, theirs] = [textsOf(files.base), textsOf(files.ours), textsOf(files.theirs)]
  return checkMerge({ base, ours, theirs, result: ours }, reading, () => false).map((doubt) => {
    const [spot = doubt.after] = doubt.result
    return { cause: 'lacking', path: spot?.path ?? '', ...(spot?.line && { line: spot.line }) }
  })
}
