// Changes to a tree that keep each element's parent right.
import { createElement, type Element, isElement, type Node } from '../../../base/model/tree.js'

export function adopt(parent: Element, nodes: Node[]): void {
  parent.children = nodes
  for (const node of nodes) if (isElement(node)) node.parent = parent
}

/** A new element around `nodes`, with the parent and source position of `place`. */
export function holding(name: string, place: Element, nodes: Node[]): Element {
  const element = createElement(name, place)
  element.parent = place.parent
  adopt(element, nodes)
  return element
}
