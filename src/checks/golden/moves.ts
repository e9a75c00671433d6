// Tells a file that has moved from one that is gone and another that is new.

import { groupBy, sum } from '../../base/common/collections.js'
import { comparable } from '../../base/model/files.js'
import type { FileDiff } from './index.js'
import { formatPatch, hunksBetween } from './patch.js'

/** A difference as a reviewer sees it. */
export interface Change extends Omit<FileDiff, 'status'> {
  status: FileDiff['status'] | 'moved'
  movedFrom?: string | undefined
}

/** As in git, a file has moved if half of it is the same. */
const LEAST_SHARE = 0.5
/** A line that more files than this have, such as a fence, tells nothing. */
const MOST_HOLDERS = 20

/** A page that moves has other addresses in its links, so those do not count. */
function linesOf({ hunks, stored, after }: FileDiff): Set<string> {
  const bytes = after ?? stored
  if (!hunks) return new Set([`\0${bytes?.toString('latin1')}`])
  return new Set(
    String(bytes)
      .replace(/\]\([^)]*\)/g, ']')
      .match(/\S.*/g),
  )
}

const sizeOf = (lines: Iterable<string>): number => sum([...lines].map(({ length }) => length))

function asMove(from: FileDiff, to: FileDiff): Change {
  const { stored } = from
  const hunks =
    to.hunks && stored ? hunksBetween(String(comparable(from.path, stored)), String(to.after)) : []
  const patch = formatPatch([from.name, to.name], stored, to.after, hunks)
  return { ...to, status: 'moved', movedFrom: from.path, stored, hunks, patch }
}

/** Joins each missing file with the new one that is most like it. */
export function withMoves(differences: FileDiff[]): Change[] {
  const linesBy = (status: string): Map<FileDiff, Set<string>> =>
    new Map(
      differences.filter((each) => each.status === status).map((each) => [each, linesOf(each)]),
    )
  const gone = linesBy('missing')
  const holders = groupBy(
    [...gone].flatMap(([file, lines]) => [...lines].map((line) => ({ file, line }))),
    ({ line }) => line,
  )
  const pairs = [...(gone.size ? linesBy('new') : [])].flatMap(([to, lines]) => {
    const shared = [...lines]
      .map((line) => holders.get(line) ?? [])
      .filter(({ length }) => length <= MOST_HOLDERS)
    return [...groupBy(shared.flat(), ({ file }) => file)].map(([from, same]) => ({
      from,
      to,
      share:
        sizeOf(same.map(({ line }) => line)) /
        Math.max(sizeOf(lines), sizeOf(gone.get(from) ?? [])),
    }))
  })
  const moves = new Map<FileDiff, Change[]>()
  for (const { from, to, share } of pairs.sort((left, right) => right.share - left.share))
    if (share >= LEAST_SHARE && !moves.has(from) && !moves.has(to))
      moves.set(from, []).set(to, [asMove(from, to)])
  return differences.flatMap((each) => moves.get(each) ?? each)
}
