// The passes that only a translated manual needs.
import { languageOf } from '../../../base/docbook/labels.js'
import type { Manual } from '../../../base/model/manual.js'
import { type Element, walk } from '../../../base/model/tree.js'

/** Sorts translated trees like the originals, so that a translated title moves no page. */
export function inOrderOf(original: Manual, trees: Element[]): Element[] {
  const indexOf = (tree: Element): number =>
    original.roots.findIndex(({ file, offset }) => file === tree.file && offset === tree.offset)
  const indexes = new Map(trees.map((tree) => [tree, indexOf(tree)]))
  return trees.toSorted((left, right) => (indexes.get(left) ?? 0) - (indexes.get(right) ?? 0))
}

/** Gives a translated tree its language. A passage marked with a third language keeps that. */
export function setLanguage(root: Element, language: string): void {
  const own = languageOf(root)
  walk(root, (element) => {
    if (element.attributes.lang && languageOf(element) === own) element.attributes.lang = language
  })
  root.attributes.lang = language
}
