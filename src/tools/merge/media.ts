// Merges an image or another file that is not text, which can only be taken whole.
import { posix } from 'node:path'
import type { DraftPage } from './draft.js'

export interface MergedMedia {
  /** Absent if the file is to go. */
  content: Uint8Array | string | undefined
  /** Markers cannot go into an image, so in a conflict the source's state is put beside the book's. */
  conflict?: { path: string; content: Uint8Array | string | undefined }
}

/**
 * `isNeeded` says whether a file that the source no longer uses must stay all the same, and `isFree`
 * whether some content can go to a path without replacing anything else.
 */
export function mergeMedia(
  draftPage: DraftPage,
  isNeeded: () => boolean,
  isFree: (path: string, content: Uint8Array | string) => boolean,
): MergedMedia {
  const pages = [draftPage.base, draftPage.ours, draftPage.theirs]
  const [base, ours, theirs] = pages.map((page) => page?.blocks[0]?.gist)
  const [, own, now] = pages.map((page) => page?.bytes ?? page?.text)
  if (theirs === base || theirs === ours) return { content: own }
  if (ours === base) return { content: now ?? (isNeeded() ? own : undefined) }
  const { dir, name, ext } = posix.parse(draftPage.path)
  const beside = (suffix: string): string => posix.join(dir, `${name}.from-source${suffix}${ext}`)
  let path = own ? beside('') : draftPage.path
  for (let number = 2; now && !isFree(path, now); number++) path = beside(`-${number}`)
  return { content: own, conflict: { path, content: now } }
}
