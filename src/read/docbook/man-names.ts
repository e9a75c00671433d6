// `whatis` takes a name to end at a space.
import { refnames, titleOf } from '../../docbook/vocabulary.js'
import { children, descendants, type Element, textOf } from '../../model/tree.js'

/** Joins the words of each name in a Name section, as DocBook XSL does for man pages. */
export function joinWordsOfNames(root: Element): void {
  for (const refentry of descendants(root, 'refentry')) {
    // References find a page by its title.
    for (const name of refnames(refentry).filter((each) => each !== titleOf(refentry)))
      if (!children(name).length) name.children = [textOf(name).replaceAll(' ', '_')]
  }
}
