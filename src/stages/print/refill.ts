// Lays a paragraph out anew, to a width or with a sentence a line. Only spaces become line breaks,
// and none where the next line would start a block.

import type { PhrasingContent } from 'mdast'
import { UNSPACED } from '../../base/docbook/labels.js'
import { hasMarks, MARK, unmarked } from '../../base/model/marks.js'
import { LINK_END } from '../../base/web/markdown-links.js'

export type Refill = number | 'sentence'

const IS_UNSPACED = new RegExp(UNSPACED)
const ALL_UNSPACED = new RegExp(UNSPACED, 'g')

/** The same content with a space for each line break, or nothing inside Chinese and Japanese. */
export function joinLines(nodes: PhrasingContent[]): PhrasingContent[] {
  const leaves: { type: string; value: string }[] = []
  const copy = (node: PhrasingContent): PhrasingContent => {
    if ('children' in node) return { ...node, children: node.children.map(copy) }
    if (node.type !== 'text' && node.type !== 'inlineCode') return node
    const leaf = { ...node }
    leaves.push(leaf)
    return leaf
  }
  const copies = nodes.map(copy)
  leaves.forEach((leaf, index) => {
    const { value } = leaf
    if (leaf.type !== 'text') return
    leaf.value = value.replace(/\n/g, (_, at: number) => {
      const before = value[at - 1] ?? leaves[index - 1]?.value.at(-1) ?? ''
      const after = value[at + 1] ?? leaves[index + 1]?.value[0] ?? ''
      return IS_UNSPACED.test(before) && IS_UNSPACED.test(after) ? '' : ' '
    })
  })
  return copies
}

/** A space, or something that must stay on one line whatever spaces it has. */
const TOKEN = new RegExp(
  [
    / +|\\./,
    /(?<ticks>`+).*?(?<!`)\k<ticks>(?!`)|<code>.*?<\/code>|<!--.*?-->|<[A-Za-z/][^<>]*>/,
    // The text of a link, unless it is long, and then its address.
    /\[(?=(?:\\.|[^\\[\]`]){1,50}\]\()(?:\\.|[^\\[\]`])+/,
    { source: LINK_END },
    { source: `${MARK.source}.*?${MARK.source}` },
  ]
    .map(({ source }) => source)
    .join('|'),
  'gs',
)

const STARTS_BLOCK =
  /^(?:[-+*_=#~:|]+$|[>:%{]|\+\+\+|[-|][-|:]*$|\d+[.)]$|```|~~~|\[\^\w+\]:|<(?!\/?(?:a|code|del|em|img|ins|kbd|span|strong|su[bp])\b|[a-z]+:|\S+@))/
const ABBREVIATION =
  /(?:^|[\s([])(?:\p{L}|(?:\p{L}\.)+\p{L}|[Cc]f|vs|[Ff]ig|No|Mrs?|Dr|Inc|resp)\.$/u
/** About how many columns longer an include directive is than the value that it stands for. */
const DIRECTIVE_WIDTH = 32

export function canBreak(before: string, after: string): boolean {
  const isInsideUnspaced = IS_UNSPACED.test(before.slice(-1)) && IS_UNSPACED.test(after.charAt(0))
  // Some parsers take any of Unicode's spaces for one.
  const firstWord = /[^\s\x85]+/.exec(after)?.[0]
  // A final backslash is a hard break, and a tag with a line to itself starts an HTML block.
  return (
    firstWord !== undefined &&
    !STARTS_BLOCK.test(firstWord) &&
    !/\\$|^<[^<>]*>[\s\x85]*$|^$/.test(before) &&
    !isInsideUnspaced
  )
}

/** The stretches between single spaces, outside what must stay whole. */
function* partsOf(line: string): Generator<string> {
  let start = 0
  for (const { 0: token, index } of line.matchAll(TOKEN)) {
    if (token !== ' ') continue
    yield line.slice(start, index)
    start = index + 1
  }
  yield line.slice(start)
}

/** The stretches between the places where a line may break. */
function* wordsOf(line: string): Generator<string> {
  let [start, end] = [0, -1]
  let previous = ''
  // A run such as `* * *` alone on the first line would be a thematic break.
  let isRule = true
  for (const part of partsOf(line)) {
    const shown = unmarked(part)
    if (part && !isRule && canBreak(previous, shown)) {
      yield line.slice(start, end)
      start = end + 1
    }
    end += part.length + 1
    previous = shown
    isRule &&= /^[-_*]*$/.test(shown)
  }
  yield line.slice(start)
}

function widthOf(word: string): number {
  const wide = word.match(ALL_UNSPACED)?.length ?? 0
  return unmarked(word).length + wide + (hasMarks(word) ? DIRECTIVE_WIDTH : 0)
}

function endsSentence(before: string, after: string): boolean {
  const end = before.slice(-20).replace(/(?:[)"”’*_]|\[\^\w+\])+$/, '')
  return /[.!?]$/.test(end) && !ABBREVIATION.test(end) && !/^[(“"*]*\p{Ll}/u.test(after)
}

function refillLine(line: string, refill: Refill, indent: number): string {
  const lines: string[] = []
  let [start, end, column] = [0, -1, -1]
  let previous = ''
  for (const word of wordsOf(line)) {
    const width = widthOf(word)
    const breaks =
      refill === 'sentence'
        ? endsSentence(unmarked(previous), unmarked(word))
        : column + 1 + width > Math.max(refill - indent, refill / 2)
    if (breaks && end >= 0) {
      lines.push(line.slice(start, end))
      start = end + 1
      column = -1
    }
    column += width + 1
    end += word.length + 1
    previous = word
  }
  return [...lines, line.slice(start)].join('\n')
}

/** A line that ends in a hard break is a term or a verse, and stays whole unless it is far too long. */
export function refilled(printed: string, refill: Refill, indent: number): string {
  return printed
    .split('\n')
    .map((line, index, lines) => {
      const isLong = refill !== 'sentence' && line.length > 1.5 * refill
      return isLong || index === lines.length - 1 ? refillLine(line, refill, indent) : line
    })
    .join('\n')
}
