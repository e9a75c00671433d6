// The brackets, bars and spaces that DocBook XSL prints for `arg` and `group`. Readers learnt a
// command from those, so they are part of its text.
import { memo } from '../../base/common/collections.js'
import {
  type Element,
  isElement,
  isNamed,
  type Node,
  nonBlank,
  rawText,
} from '../../base/model/tree.js'

const BRACKETS = { opt: ['[', ']'], req: ['{', '}'], plain: ['', ''] } as const
type Choice = keyof typeof BRACKETS

/** Elements that print nothing, and so part nothing. */
const SILENT = /^(#comment|indexterm|remark|anchor|co|footnote|footnoteref)$/

export const isArgument = (node: Node | undefined): node is Element => isNamed(node, 'arg', 'group')

const isShown = (node: Node): node is Element => isElement(node) && !SILENT.test(node.name)

/** What an element's children have in common, which each of them asks. */
interface Family {
  first: Element | undefined
  isOfOneKind: boolean
  areAllBare: boolean
  indexes: Map<Node, number>
}
const families = new WeakMap<Element, Family>()

function familyOf(parent: Element): Family {
  return memo(families, parent, () => {
    const shown = parent.children.filter(isShown)
    return {
      first: shown[0],
      isOfOneKind: new Set(shown.map(({ name }) => name)).size === 1,
      areAllBare: shown.every(({ name, attributes }) => name === 'arg' && !attributes.choice),
      indexes: new Map(parent.children.map((node, index) => [node, index])),
    }
  })
}

/**
 * An unknown `choice` counts as none. Where the stylesheets print `[[a] | [b]]` or `{[a] | [b]}`,
 * the author meant `[a | b]` or `{a | b}`. In `{a | [b]}`, the inner brackets are meant.
 */
function choiceOf({ name, attributes: { choice }, parent }: Element): Choice {
  if (choice) return Object.hasOwn(BRACKETS, choice) ? (choice as Choice) : 'opt'
  if (name !== 'arg' || parent?.name !== 'group') return 'opt'
  return (parent.attributes.choice ?? 'opt') === 'opt' || familyOf(parent).areAllBare
    ? 'plain'
    : 'opt'
}

/** What stands before and after the content. A group repeats as a whole, so its dots are outside. */
export function delimitersOf(element: Element): [open: string, close: string] {
  const [open, close] = BRACKETS[choiceOf(element)]
  const dots = element.attributes.rep === 'repeat' ? '…' : ''
  return [open, element.name === 'group' ? close + dots : dots + close]
}

/** What parts a child of a group from the one before it. Unlike things are an option and its value. */
export function separatorIn(group: Element, node: Node): string {
  const { first, isOfOneKind } = familyOf(group)
  const isAlternative = isShown(node) && node !== first && (node.name === 'arg' || isOfOneKind)
  return isAlternative ? ' | ' : ' '
}

/** The last characters that a node prints. */
function endOf(node: Node): string {
  if (!isArgument(node)) return rawText(node).slice(-4)
  return endOf(nonBlank(node.children).at(-1) ?? '').trimEnd() + delimitersOf(node)[1]
}

/** The author means these to touch what follows: `--name=[VALUE]`, `[prefix:]name`, `-x[VALUE]`. */
function isJoined(before: Node, after: Node): boolean {
  const end = endOf(before)
  const start = isArgument(after) ? delimitersOf(after)[0] || rawText(after) : rawText(after)
  if (/[=[{(|]$|[=:]\]$/.test(end) || /^([|,;\]})]|\.\.\.|…)/.test(start)) return true
  return !isArgument(before) && /(^|\W)-\w$/.test(end) && start === '['
}

/**
 * The spaces that an argument gets where the source has none. The stylesheets put one before each
 * that follows an element, and one on each side of a plain one. A word in a sentence needs neither.
 */
export function paddingOf(element: Element): [before: string, after: string] {
  const { parent } = element
  const isPlain = choiceOf(element) === 'plain'
  if (!parent || /^(group|cmdsynopsis|synopfragment)$/.test(parent.name)) return ['', '']
  if (isPlain && /para$/.test(parent.name)) return ['', '']
  const { first, indexes } = familyOf(parent)
  const index = indexes.get(element) ?? 0
  const [before, after] = [parent.children[index - 1], parent.children[index + 1]]
  const touches = (node: Node, edge: RegExp): boolean => isElement(node) || !edge.test(node)
  const padsBefore =
    before && (isPlain || element !== first) && touches(before, /\s$/) && !isJoined(before, element)
  const padsAfter =
    after && isPlain && !isArgument(after) && touches(after, /^\s/) && !isJoined(element, after)
  return [padsBefore ? ' ' : '', padsAfter ? ' ' : '']
}
