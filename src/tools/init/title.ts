// Finds a title for documents that no book holds.
import { basename } from 'node:path'
import { groupBy, sum } from '../../base/common/collections.js'
import { gitWorkTree } from '../../base/common/paths.js'
import { isBook, titleOf } from '../../base/docbook/vocabulary.js'
import type { Manual } from '../../base/model/manual.js'
import { rawText, textOf } from '../../base/model/tree.js'

/** The first words that more than half of some titles have. */
function commonStart(titles: string[]): string {
  const all = titles.map((title) => title.replace(/^(The|An?) /, '').split(' '))
  let common = ''
  for (let length = 1; all.some((words) => words.length > length); length++) {
    const starts = groupBy(all, (words) => words.slice(0, length).join(' '))
    const [start] =
      [...starts].find(([, same]) => 2 * same.length > all.length && same.length > 1) ?? []
    if (!start) break
    common = start
  }
  return common.replace(/(\s+(\p{Ll}{1,3}|\P{L}+))+$|[:,]$/u, '')
}

export function titleFor({
  roots,
  folder,
  build,
}: Manual): [title: string, reason: string] | undefined {
  const sizes = roots.map((root) => rawText(root).length)
  const main = roots.find(
    (root, index) =>
      root.name !== 'refentry' && !isBook(root) && (sizes[index] ?? 0) > 0.7 * sum(sizes),
  )
  const own = main && textOf(titleOf(main))
  if (own) return [own, 'no book holds the documents, and this one is most of them']
  const start = commonStart(
    roots.filter(({ name }) => name !== 'refentry').map((root) => textOf(titleOf(root))),
  )
  if (start) return [start, 'no book holds the documents, and most of their titles start so']
  if (build.name)
    return [
      build.name.value,
      `no book holds the documents, and ${build.name.source} names the project so`,
    ]
  const top = gitWorkTree(folder)
  return top
    ? [basename(top), 'no book holds the documents, and the checkout has this name']
    : undefined
}
