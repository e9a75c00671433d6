// A choice that depends on an element's text must be the same in every language and in every copy
// of it, or the pages could not be paired. The original is read first, so its choice stands.
import { memo } from '../common/collections.js'
import type { Element, SourceFile } from './tree.js'

const decisions = new WeakMap<SourceFile, Map<string, unknown>>()

export function decideOnce<Choice>(
  question: string,
  element: Element,
  decide: () => Choice,
): Choice {
  const ofFile = memo(decisions, element.file, () => new Map<string, unknown>())
  return memo(ofFile, `${question} ${element.name} ${element.offset}`, decide) as Choice
}
