// Settles the white space in inline mdast. Knows no DocBook.
import type { Delete, Emphasis, InlineCode, PhrasingContent, Strong, Text } from 'mdast'
import { extend } from '../../../base/common/collections.js'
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
  if (!left || !right) return left || right
  if (left[0] === BREAK) return right[0] === BREAK ? left + right : left
  return right[0] === BREAK || right === '\n' ? right : left
}

function isSpaceAt(value: string, index: number): boolean {
  const code = value.charCodeAt(index)
  return code === 0x20 || code === 0x0a
}

function isStyled(node: PhrasingContent): node is Delete | Emphasis | Strong {
  const { type } = node
  return type === 'emphasis' || type === 'strong' || type === 'delete'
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
  private held: PhrasingContent[] | undefined
  /** The last node, if that is text. */
  private openText: Text | undefined
  /** Nodes that were merged with a neighbour of the same kind. Each is tidied once, at the end. */
  private merged: Set<Wrapper> | undefined

  /** `styles` names the emphasis in force, which cannot nest. */
  addAll(nodes: PhrasingContent[], styles: string): void {
    for (const node of nodes) {
      const { type } = node
      if (type === 'text') this.addText(node.value)
      else if (type === 'inlineCode') this.addCode(node)
      else if (type === 'break') this.space(BREAK)
      else if (type === 'anchor') this.addAnchor(node)
      else if (isComment(node)) this.addComment(node)
      else if ('children' in node) this.addWrapper(node, styles)
      else this.add(node)
    }
  }

  finish(): PhrasingContent[] {
    if (this.held) this.placeAnchors(this.held)
    if (this.merged) for (const node of this.merged) node.children = tidy(node.children)
    return this.nodes
  }

  private placeAnchors(held: PhrasingContent[]): void {
    for (const node of held) this.push(node)
    this.held = undefined
  }

  /** An anchor takes no room. After a space, it waits for the word that it marks. */
  private addAnchor(node: PhrasingContent): void {
    if (!this.pending) this.push(node)
    else if (this.held) this.held.push(node)
    else this.held = [node]
  }

  private space(kind: string): void {
    if (!kind) return
    this.pending = stronger(this.pending, kind)
    this.isPendingFromLink = false
  }

  private addText(value: string): void {
    let start = 0
    let end = value.length
    while (start < end && isSpaceAt(value, start)) this.space(value.charAt(start++))
    while (end > start && isSpaceAt(value, end - 1)) end--
    if (end === start) return
    if (this.pending && this.isPendingFromLink && start === 0 && CLOSING.test(value))
      this.pending = ''
    this.placeSpace()
    this.write(value.slice(start, end))
    while (end < value.length) this.space(value.charAt(end++))
  }

  private addCode(node: InlineCode): void {
    if (!node.value) return
    this.placeSpace()
    const last = this.openText ? undefined : this.nodes.at(-1)
    if (last?.type !== 'inlineCode') this.push(node)
    else this.nodes[this.nodes.length - 1] = { ...last, value: last.value + node.value }
  }

  /** A comment that started a line would start an HTML block, so it stays on the line before. */
  private addComment(node: PhrasingContent): void {
    if (this.pending === ' ' || !this.started) this.add(node)
    else this.push(node)
  }

  private addWrapper(node: Wrapper, styles: string): void {
    const isStyle = isStyled(node)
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
    // Space just inside a link is only source layout: `(<link> a </link>)` gives "(a)".
    const isLink = node.type === 'link'
    const followsOpener =
      isLink &&
      inner.leading &&
      OPENING.test(this.openText?.value.slice(-1) ?? '') &&
      inner.leading[0] !== BREAK
    if (!followsOpener) this.space(inner.leading)
    if (inner.started) this.add({ ...node, children: inner.finish() })
    else for (const each of inner.finish()) this.addAnchor(each)
    this.isPendingFromLink = isLink && inner.started && inner.pending[0] !== BREAK
    this.pending = stronger(this.pending, inner.pending)
  }

  private add(node: PhrasingContent): void {
    this.placeSpace()
    const last = this.openText ? undefined : this.nodes.at(-1)
    if (!last || !isStyled(node) || !isStyled(last) || last.type !== node.type) {
      this.push(node)
      return
    }
    this.merged ??= new Set()
    const joint = this.merged.has(last) ? last : { ...node, children: [...last.children] }
    extend(joint.children, node.children)
    this.merged.add(joint)
    this.nodes[this.nodes.length - 1] = joint
  }

  /** Writes the pending space and the held anchors, now that something visible follows. */
  private placeSpace(): void {
    const { pending } = this
    if (!this.started) this.leading = pending
    else if (pending === ' ' || pending === '\n') this.write(pending)
    else if (pending) for (const _ of pending) this.push({ type: 'break' })
    this.pending = ''
    this.isPendingFromLink = false
    this.started = true
    if (this.held) this.placeAnchors(this.held)
  }

  private write(value: string): void {
    if (this.openText) this.openText.value += value
    else {
      this.openText = text(value)
      this.nodes.push(this.openText)
    }
  }

  private push(node: PhrasingContent): void {
    this.nodes.push(node)
    this.openText = undefined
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
