// Synopses of functions, classes and types, as source code.

import type { PhrasingContent, RootContent } from 'mdast'
import { plainText } from '../../../base/model/markdown.js'
import {
  children,
  type Element,
  isElement,
  isMixed,
  isNamed,
  type Node,
  nonBlank,
  without,
} from '../../../base/model/tree.js'
import { besides, between, joined, transparent } from '../handler-parts.js'
import { listing, trimListing } from '../listing.js'
import { join, text } from '../mdast/builders.js'
import { flatten, mapText } from '../mdast/reshape.js'
import { oneLine, tidy } from '../mdast/spacing.js'
import { type BuiltInHandler, type Rule, rule, type State } from '../state.js'

/** Source code under construction: text, with any links and anchors that were in it. */
type Code = PhrasingContent[]

const LINE_WIDTH = 80
const INDENT = '    '
const PARAMETERS = ['paramdef', 'methodparam', 'void', 'varargs', 'group']
const NOTES = ['funcsynopsisinfo', 'classsynopsisinfo', 'synopsisinfo']

/** Nodes side by side on one line. */
function spaced(state: State, nodes: Node[], separator = ' '): Code {
  const parts = nonBlank(nodes).map((node) => state.inline([node]))
  // In a fence, code is text, and the spaces at its edges are those between words.
  return tidy(
    oneLine(join(parts, separator)).map((node) =>
      node.type === 'inlineCode' ? text(node.value) : node,
    ),
  )
}

function indented(code: Code): Code {
  return [text(INDENT), ...mapText(code, (value) => value.replace(/\n(?!\n)/g, `\n${INDENT}`))]
}

function parameter(state: State, element: Element): Code {
  const { choice, rep } = state.ledger.take(element, 'choice', 'rep')
  let code: Code
  if (element.name === 'group') {
    code = join(
      nonBlank(element.children).map((each) =>
        isElement(each) ? parameter(state, each) : spaced(state, [each]),
      ),
      ', ',
    )
  } else if (element.name !== 'methodparam') code = spaced(state, [element])
  else code = [...declaration(state, element), text(rep === 'repeat' ? '...' : '')]
  const isOptional = (choice ?? (element.name === 'group' ? 'opt' : 'req')) === 'opt'
  return isOptional ? [text('['), ...code, text(']')] : code
}

/** `int size = 3`. */
function declaration(state: State, element: Element): Code {
  const value = spaced(state, children(element, 'initializer', 'enumvalue'), ', ')
  const name = spaced(
    state,
    besides(state, element, 'initializer', 'enumvalue', 'enumitemdescription', ...NOTES),
  )
  return join([name, value], /^=/.test(plainText(value)) ? ' ' : ' = ')
}

/** `head(a, b) tail;`, with a line for each parameter where one line is too long. */
function callable(state: State, element: Element): Code {
  const nodes = nonBlank(besides(state, element, ...NOTES))
  // A `void` before a method's name is its result, not its parameters.
  const nameIndex = nodes.findIndex((node) => isNamed(node, 'methodname'))
  const start = nodes.findIndex((node, index) => index > nameIndex && isNamed(node, ...PARAMETERS))
  const before = start < 0 ? nodes : nodes.slice(0, start)
  const after = nodes.slice(before.length)
  const parameters = after.filter((node) => isNamed(node, ...PARAMETERS))
  const thrown = children(element, 'exceptionname')
  const listed = new Set<Node>([...thrown, ...parameters])
  const isWord = (node: Node): boolean => !listed.has(node)
  const head = spaced(state, before.filter(isWord))
  const tail = spaced(state, after.filter(isWord))

  const isEmpty =
    element.name.endsWith('synopsis') && parameters.every(({ name }) => name === 'void')
  const list = isEmpty ? [] : parameters.map((each) => parameter(state, each))
  const isLong = plainText([...head, ...join(list, ', ')]).length + 3 > LINE_WIDTH
  const inside = isLong ? [text(`\n${INDENT}`), ...join(list, `,\n${INDENT}`)] : join(list, ', ')
  const throws = thrown.length ? [text('throws '), ...spaced(state, thrown, ', ')] : []
  return [...join([[...head, text('('), ...inside, text(')')], tail, throws], ' '), text(';')]
}

function block(head: Code, members: Code[]): Code {
  if (!members.length) return [...head, text(';')]
  return [...head, text(' {\n'), ...join(members.map(indented), '\n'), text('\n}')]
}

function classHead(state: State, element: Element): Code {
  const [name, ...others] = children(element, 'ooclass', 'oointerface', 'ooexception')
  const kind =
    state.ledger.take(element, 'class').class === 'interface' || name?.name === 'oointerface'
      ? 'interface'
      : 'class'
  const clause = (keyword: string, elementName: string): Code => {
    const names = spaced(
      state,
      others.filter((each) => each.name === elementName),
      ', ',
    )
    return names.length ? [text(`${keyword} `), ...names] : []
  }
  return join(
    [
      spaced(state, name ? children(name, 'modifier') : []),
      [text(kind)],
      spaced(state, name ? without(name, 'modifier') : []),
      clause('extends', 'ooclass'),
      clause(kind === 'class' ? 'implements' : 'extends', 'oointerface'),
      clause('throws', 'ooexception'),
    ],
    ' ',
  )
}

function isMember(node: Node): node is Element {
  return (
    isElement(node) &&
    (/synopsis$|prototype$|^enumitem$/.test(node.name) || NOTES.includes(node.name))
  )
}

/** A note is a listing of its own, with its own line breaks. */
function note(state: State, element: Element): Code {
  const written = flatten(state.spaced('listing', () => state.all(element)))
  const isComment = state.ledger.takeKnown(element, 'role', { comment: true })
  const content = isComment ? [text('/* '), ...tidy(written), text(' */')] : written
  return content.every((node) => node.type === 'text')
    ? [text(trimListing(plainText(content)))]
    : content
}

function signature(state: State, element: Element): Code {
  const members = (): Code[] =>
    element.children.filter(isMember).map((each) => signature(state, each))
  const head = (keyword: string, ...skipped: string[]): Code => {
    const nodes = without(element, ...skipped).filter((node) => !isMember(node))
    return join([keyword ? [text(keyword)] : [], spaced(state, nodes)], ' ')
  }
  switch (element.name) {
    case 'classsynopsis': {
      const rest = head('', 'ooclass', 'oointerface', 'ooexception')
      return block(join([classHead(state, element), rest], ' '), members())
    }
    case 'packagesynopsis':
      return block(head('package'), members())
    case 'enumsynopsis':
      return block(head('enum'), members())
    case 'enumitem': {
      const description = spaced(state, children(element, 'enumitemdescription'))
      return join([[...declaration(state, element), text(',')], description], ' // ')
    }
    case 'funcsynopsis':
    case 'macrosynopsis':
      return join(
        nonBlank(element.children).map((node) =>
          isMember(node) ? signature(state, node) : spaced(state, [node]),
        ),
        '\n\n',
      )
    case 'typedefsynopsis':
      return join([...members(), [...head('typedef'), text(';')]], '\n')
    case 'unionsynopsis': {
      const types = spaced(state, children(element, 'union'))
      return join(
        [...members(), [...join([head('union', 'union'), types], ' = '), text(';')]],
        '\n',
      )
    }
    case 'fieldsynopsis':
      return join([...members(), [...declaration(state, element), text(';')]], '\n')
    default:
      if (NOTES.includes(element.name) || element.name === 'synopsis') return note(state, element)
      return join([...members(), callable(state, element)], '\n')
  }
}

function synopsis(state: State, element: Element): RootContent[] {
  const bare = { ...element, children: without(element, 'info') }
  const guess = /^(func|macro)/.test(element.name) ? 'c' : undefined
  return [
    ...state.blocks(children(element, 'info')),
    ...listing(state, element, signature(state, bare), guess),
  ]
}

/** Parts that touch, as in `<type>int</type><parameter>n</parameter>`, still need a space. */
const declarator: BuiltInHandler = (state, element) =>
  isMixed(element) ? state.all(element) : spaced(state, element.children)

/** As all of a method's parameter, it is the method's own list, which has its parentheses already. */
const funcparams: BuiltInHandler = (state, element) => {
  const { parent } = element
  const isWhole = parent?.name === 'methodparam' && nonBlank(parent.children).length === 1
  return (isWhole ? transparent : between('(', ')'))(state, element)
}

export const signatures: Rule[] = [
  rule(
    'funcsynopsis funcprototype macrosynopsis macroprototype',
    'C prototypes in a fence',
    synopsis,
  ),
  rule(
    `classsynopsis methodsynopsis constructorsynopsis destructorsynopsis fieldsynopsis enumsynopsis
    packagesynopsis typedefsynopsis unionsynopsis`,
    'A declaration in a fence, in the syntax of Java whatever its language',
    synopsis,
  ),
  rule('funcdef paramdef macrodef methodparam enumitem', 'Its parts, side by side', declarator),
  rule('funcparams', 'In parentheses', funcparams),
  rule('template specializedtemplate', 'In angle brackets', between('<', '>')),
  rule('union', 'Its types, joined by bars', joined(' | ')),
  rule('void', '`void`', () => text('void')),
  rule('varargs', '`...`', () => text('...')),
  rule('enumitemdescription', 'Its content', transparent),
]
