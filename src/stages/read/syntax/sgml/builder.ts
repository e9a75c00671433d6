// Builds a tree from SGML's tags and text, adding the end tags that may be left out.

import { positionOf } from '../../../../base/messages/messages.js'
import { type Reason, say } from '../../../../base/messages/wording.js'
import {
  append,
  createElement,
  type Element,
  FRAGMENT,
  isBlank,
  type Node,
  type Place,
} from '../../../../base/model/tree.js'
import { checkDepth } from '../../files/limits.js'
import { type Grammar, TEXT } from './grammar.js'

interface Open {
  element: Element
  /** Whether it has had text, an element or a line break. */
  hasBegun: boolean
  /** A line break that counts only if more content follows. */
  hasBreak: boolean
  /** Whether a slash ends it, as in `<emphasis/so/`. */
  endsAtSlash: boolean
}

export class TreeBuilder {
  private readonly open: Open[]
  /** What the line holds so far. One with only markup on it leaves no line break. */
  private line: 'nothing' | 'markup' | 'content' = 'nothing'

  constructor(
    private readonly grammar: Grammar,
    start: Place,
    private readonly warn: (reason: Reason, place: Place) => void,
  ) {
    this.open = [opened(createElement(FRAGMENT, start), false)]
  }

  private get current(): Open {
    return this.open.at(-1) as Open
  }

  get awaitsSlash(): boolean {
    return this.open.some(({ endsAtSlash }) => endsAtSlash)
  }

  /** Text in which line breaks follow SGML's rules. */
  lines(text: string): void {
    text.split('\n').forEach((line, index) => {
      if (index) this.lineBreak()
      if (line) this.text(line)
    })
  }

  text(value: string): void {
    if (!isBlank(value)) this.makeRoomFor(TEXT)
    this.content()
    append(this.current.element.children, value)
  }

  /** Records markup that is not content, such as a comment, an instruction or a section's `]]>`. */
  markup(node?: Element): void {
    if (node) this.current.element.children.push(node)
    if (this.line === 'nothing') this.line = 'markup'
  }

  start(element: Element, ending: 'tag' | 'slash' | 'empty'): void {
    this.makeRoomFor(element.name)
    this.content()
    element.parent = this.current.element
    element.parent.children.push(element)
    if (ending === 'empty' || this.grammar.isEmpty(element.name)) return
    checkDepth(this.open.length, element)
    this.open.push(opened(element, ending === 'slash'))
  }

  /** An end tag. With no name it is `</>`, which ends the last element. */
  end(name: string, place: Place): void {
    const index = name
      ? this.open.findLastIndex(({ element }) => element.name === name)
      : this.open.length - 1
    if (index > 0) this.closeFrom(index, true)
    else if (!this.grammar.isEmpty(name) && name !== 'indexterm')
      this.warn(say`</${name}> closes nothing, and is passed over; remove it`, place)
  }

  slash(): void {
    this.closeFrom(
      this.open.findLastIndex(({ endsAtSlash }) => endsAtSlash),
      true,
    )
  }

  finish(): Node[] {
    this.closeFrom(1, false)
    const { children } = this.current.element
    for (const node of children) if (typeof node !== 'string') node.parent = undefined
    return children
  }

  private closeFrom(index: number, hasEndTag: boolean): void {
    for (const { element } of this.open.splice(index).slice(hasEndTag ? 1 : 0)) {
      if (this.grammar.mayOmitEnd(element.name)) continue
      this.warn(
        say`<${element.name}> from line ${positionOf(element).line} needs an end tag, and ends with what holds it; add one`,
        element,
      )
    }
    this.line = 'content'
  }

  /** Closes elements up to one that can hold `name`, if any: a new `<para>` closes the last. */
  private makeRoomFor(name: string): void {
    const { grammar, open } = this
    for (let index = open.length - 1; index > 0; index--) {
      const parent = open[index]?.element.name ?? ''
      if (grammar.allows(parent, name)) {
        open.length = index + 1
        return
      }
      if (!grammar.mayOmitEnd(parent)) return
    }
    // In a file with no root, a second `<chapter>`, say, closes the first.
    if (open[1]?.element.name === name) open.length = 1
  }

  private content(): void {
    const { current } = this
    if (current.hasBreak) append(current.element.children, '\n')
    current.hasBreak = false
    current.hasBegun = true
    this.line = 'content'
  }

  /** The first and the last line break of an element are layout, and not a part of its text. */
  private lineBreak(): void {
    const { current } = this
    if (current.hasBegun && this.line !== 'markup') {
      this.content()
      current.hasBreak = true
    }
    current.hasBegun = true
    this.line = 'nothing'
  }
}

function opened(element: Element, endsAtSlash: boolean): Open {
  return { element, hasBegun: false, hasBreak: false, endsAtSlash }
}
