// `whatis` ends a name at the first space, so `git commit` must become `git_commit`.
import { refnames, titleOf } from '../../../base/docbook/vocabulary.js'
import { children, descendants, type Element, textOf } from '../../../base/model/tree.js'

/** Joins the words of each name in a Name section, as DocBook XSL does for man pages. */
export function joinWordsOfNames(root: Element): void {
  for (const refentry of descendants(root, 'refentry')) {
    // The name that serves as the title stays as it is, because references look the page up by it.
    for (const name of refnames(refentry).filter((each) => each !== titleOf(refentry)))
      if (!children(name).length) name.children = [textOf(name).replaceAll(' ', '_')]
  }
}
