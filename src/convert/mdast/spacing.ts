// Settles the white space in inline mdast. Knows no DocBook.
import type { PhrasingContent } from 'mdast'
import { extend } from '../../model/collections.js'
import { isComment, text } from './builders.js'

type Wrapper = Extract<PhrasingContent, { children: unknown }>

/**
 * Makes inline content fit to print: no space at its ends or at the edge of markup, one space
 * between words, and neighbours of one kind merged. The nodes given are not changed.
 */
export function tidy(nodes: PhrasingContent[]): PhrasingContent[] {
  const run = new Run()
  run.addAll(nodes, '')
  return run.finish()
}

/** Stands for a hard line break among pending spaces. */
const BREAK = '\r'

const OPENING = /[([“‘]/
const CLOSING = /^(?:[)\]”’]|[.,;:!?](?![\p{L}\p{N}/]))/u

function stronger(left: string, right: string): string {
  if (left[0] === BREAK) return right[0] === BREAK ? left + right : left
  return right[0] === BREAK || right === '\n' || !left ? right : left
}

/** Most markup holds one piece of code or text with no space at its edges. */
function isTidyWord(nodes: PhrasingContent[]): boolean {
  const only = nodes.length === 1 ? nodes[0] : undefined
  if (only?.type === 'inlineCode') return only.value !== ''
  return only?.type === 'text' && !/^$|^[ \n]|[ \n]$/.test(only.value)
}

/** Collects nodes. Space is held back until something visible follows it. */
class Run {
  readonly nodes: PhrasingContent[] = []
  /** The space that came before the first visible node. */
  leading = ''
  pending = ''
  private started = false
  private isPendingFromLink = false
  private readonly held: PhrasingContent[] = []
  /** Markup that took in its neighbours, whose content is tidied once, at the end. */
  private merged: Set<Wrapper> | undefined

  /** `styles` names the emphasis in force, which cannot nest. */
  addAll(nodes: PhrasingContent[], styles: string): void {
    nodes.forEach((node) => {
      if (node.type === 'text') this.addText(node.value)
      else if (node.type === 'break') this.space(BREAK)
      else if (node.type === 'anchor') this.addAnchor(node)
      else if (isComment(node)) this.addComment(node)
      else if ('children' in node) this.addWrapper(node, styles)
      else if (node.type !== 'inlineCode' || node.value) this.add(node)
    })
  }

  finish(): PhrasingContent[] {
    this.placeAnchors()
    for (const node of this.merged ?? []) node.children = tidy(node.children)
    return this.nodes
  }

  private placeAnchors(): void {
    if (this.held.length) extend(this.nodes, this.held.splice(0))
  }

  /** An anchor takes no room. After a space, it waits for the word that it marks. */
  private addAnchor(node: PhrasingContent): void {
    if (this.pending) this.held.push(node)
    else this.nodes.push(node)
  }

  private space(kind: string): void {
    if (!kind) return
    this.pending = stronger(this.pending, kind)
    this.isPendingFromLink = false
  }

  private addText(value: string): void {
    let start = 0
    let end = value.length
    while (value[start] === ' ' || value[start] === '\n') this.space(value[start++] as string)
    while (end > start && (value[end - 1] === ' ' || value[end - 1] === '\n')) end--
    if (end === start) return
    if (this.isPendingFromLink && start === 0 && CLOSING.test(value)) this.pending = ''
    this.add(text(value.slice(start, end)))
    while (end < value.length) this.space(value[end++] as string)
  }

  /** A comment that started a line would start an HTML block, so it stays on the line before. */
  private addComment(node: PhrasingContent): void {
    if (this.pending === ' ' || !this.started) this.add(node)
    else this.nodes.push(node)
  }

  private addWrapper(node: Wrapper, styles: string): void {
    const isStyle = node.type === 'emphasis' || node.type === 'strong' || node.type === 'delete'
    if (isStyle && styles.includes(node.type)) {
      this.addAll(node.children, styles)
      return
    }
    if (isTidyWord(node.children)) {
      this.add(node)
      return
    }
    const inner = new Run()
    inner.addAll(node.children, isStyle ? styles + node.type : styles)
    // Space just inside a link is the source's layout, and parts no word from its punctuation.
    const last = this.nodes.at(-1)
    const isLink = node.type === 'link'
    const followsOpener =
      isLink &&
      last?.type === 'text' &&
      OPENING.test(last.value.slice(-1)) &&
      inner.leading[0] !== BREAK
    if (!followsOpener) this.space(inner.leading)
    if (inner.started) this.add({ ...node, children: inner.finish() })
    else for (const each of inner.finish()) this.addAnchor(each)
    this.isPendingFromLink = isLink && inner.started && inner.pending[0] !== BREAK
    this.pending = stronger(this.pending, inner.pending)
  }

  private add(node: PhrasingContent): void {
    if (!this.started) this.leading = this.pending
    else if (this.pending[0] === BREAK) {
      for (const _ of this.pending) this.nodes.push({ type: 'break' })
    } else if (this.pending) this.merge(text(this.pending))
    this.pending = ''
    this.isPendingFromLink = false
    this.started = true
    this.placeAnchors()
    this.merge(node)
  }

  private merge(node: PhrasingContent): void {
    const index = this.nodes.length - 1
    const last = this.nodes[index]
    if (last?.type === 'text' && node.type === 'text') last.value += node.value
    else if (last?.type === 'inlineCode' && node.type === 'inlineCode') {
      this.nodes[index] = { ...last, value: last.value + node.value }
    } else if (
      last?.type === node.type &&
      (node.type === 'emphasis' || node.type === 'strong' || node.type === 'delete')
    ) {
      this.merged ??= new Set()
      const previous = last as Wrapper
      const joint = this.merged.has(previous)
        ? previous
        : { ...node, children: [...previous.children] }
      extend(joint.children, node.children)
      this.merged.add(joint)
      this.nodes[index] = joint
    } else this.nodes.push(node)
  }
}

/** The same content with no line breaks, for a heading, a cell or a label. */
export function oneLine(nodes: PhrasingContent[], keepBreaks = false): PhrasingContent[] {
  return nodes.map((node) => {
    if (node.type === 'text') return text(node.value.replaceAll('\n', ' '))
    if (node.type === 'break' && !keepBreaks) return text(' ')
    return 'children' in node ? { ...node, children: oneLine(node.children, keepBreaks) } : node
  })
}
