// What the reading of the source is given, and what it hands down the tree.
import type { Element } from '../../../base/model/tree.js'
import type { Containers, Passage, Reference } from '../../../targets/reading/outline.js'

export interface SourceOptions {
  /** Given for a single page: the divisions in it that are other pages of its book. */
  otherPages?: Set<Element> | undefined
  /** The elements that a user's handler gives a form of its own. */
  handled?: string[]
  labels?: Record<string, string>
  manHeadings?: boolean
  callouts?: string
  conditions?: string
  profile?: Record<string, string>
}

/** What an element passes on to its content. */
export interface Surroundings {
  division: Element
  block: Element
  role: Passage['role']
  containers: Containers<'any'>
  style: number
  /** The link whose text this is. */
  link?: Reference | undefined
  isLoose: boolean
  isOneLine: boolean
  isCustomary: boolean
  /** The passages of the nearest block that takes anchors. The end is set after it is read. */
  extent: [number, number]
}
