// A file as the merge sees it: a row of blocks, each with the lists and quotations around it.
import { createHash } from 'node:crypto'
import { comparable } from '../../base/model/files.js'

/**
 * A `line` stands by itself, as in HTML. A `reference` defines the label of a link. A `file` is all
 * of a file that is not Markdown.
 */
export type Kind = 'paragraph' | 'heading' | 'code' | 'row' | 'line' | 'reference' | 'file'

/** A quotation, a list item, a definition or a footnote. */
export interface Container {
  kind: 'quote' | 'bullet' | 'number' | 'definition' | 'footnote'
  /** The prefix of its first line, such as `- `. `indent` is the prefix of its other lines. */
  marker: string
  indent: string
  /** The columns by which the book indents the blocks in it more than it must. */
  inset?: number
  /** The same object for all items of one list. */
  list: object | undefined
}

/** The syntax around a heading's or a listing's text, such as `## ` or the fence lines. */
export interface Frame {
  /** What the frame says, however it is spelled: a heading's level or a listing's language. */
  meaning: string
  head: string
  tail: string
  /** What each line of an indented listing starts with. */
  pad?: string
}

/** How one link of a block was written. */
export interface WrittenLink {
  text: string
  /** What an inline link has between its parentheses. */
  target: string
  /** Absent for an inline link. */
  label?: string
  /** What follows the text: `[label]`, `[]`, nothing, or the parentheses. */
  suffix: string
}

export interface Content {
  text: string
  frame: Frame
}

export interface Block extends Content {
  kind: Kind
  page: ParsedPage
  index: number
  /** The number of its first line. */
  line: number
  /** The columns by which it is indented more than its containers ask. */
  inset: number
  /** Its text with the reference links that `text` has inline, and how each link is written. */
  written: string
  links: WrittenLink[]
  /** The blank lines above it, and its own lines, as the file has them. */
  gap: string[]
  lines: string[]
  /** From the outermost in. The last `opens` of them start with this block. */
  containers: Container[]
  opens: number
  /** Whether it is a line of a directive that lists pages. */
  listsPage: boolean
  /** For the line that ends a directive, the one that starts it. */
  opener?: Block
  /** The key for comparing blocks: kind and words, without line breaks or relative addresses. */
  gist: string
}

export interface ParsedPage {
  path: string
  /** Empty if the file is not text. */
  text: string
  bytes?: Uint8Array
  blocks: Block[]
  /** The blank lines after the last block. */
  end: string[]
  /** Whether it has tabs for indentation, and after the markers of lists. */
  tabs?: { indent: boolean; marker: boolean }
}

/** The three states of the book: as it was converted, as people have it, and as it converts now. */
export interface Sides<Each> {
  base: Each
  ours: Each
  theirs: Each
}

export type Side = keyof Sides<unknown>

export const SIDES: Side[] = ['base', 'ours', 'theirs']

export const NO_FRAME: Frame = { meaning: '', head: '', tail: '' }

export function levelOf(block: Block | undefined): number {
  return block?.kind === 'heading' ? Number(block.frame.meaning) : 0
}

export function neighbour(block: Block, step: number): Block | undefined {
  return block.page.blocks[block.index + step]
}

/** An image, a file of settings or an included listing, as a page of one block. */
export function wholeFile(path: string, content: string | Uint8Array): ParsedPage {
  const text = typeof content === 'string' ? content : ''
  const page: ParsedPage = { path, text, blocks: [], end: [] }
  if (typeof content !== 'string') page.bytes = content
  const words = page.bytes
    ? createHash('sha256').update(comparable(path, page.bytes)).digest('hex')
    : text
  page.blocks.push({
    kind: 'file',
    page,
    index: 0,
    line: 1,
    inset: 0,
    written: text,
    links: [],
    gap: [],
    lines: text.split('\n'),
    containers: [],
    opens: 0,
    listsPage: false,
    frame: NO_FRAME,
    text,
    gist: `file ${words}`,
  })
  return page
}

/** The columns that containers take before a line. */
export function widthOf(containers: Container[]): number {
  return containers.reduce((width, { indent }) => width + indent.length, 0)
}
