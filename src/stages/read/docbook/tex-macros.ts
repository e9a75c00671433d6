// Finds the definitions of a manual's own TeX macros, which the old build read from a preamble.

import { texOf } from '../../../base/docbook/vocabulary.js'
import { say } from '../../../base/messages/wording.js'
import { type Element, noteFound } from '../../../base/model/tree.js'
import { decodeLoosely } from '../files/decode.js'
import { Unreadable } from '../files/problem.js'
import type { Findings } from '../include/findings.js'
import type { Library } from '../syntax/library.js'
import known from './tex-commands.json' with { type: 'json' }

const KNOWN = new Set<string>(known)

const DEFINITION =
  /\\(?:[ge]?def\s*\\([a-z]+)((?:#\d)*)|(?:(?:re)?new|provide)command\*?\s*\{?\\([a-z]+)\}?((?:\[[^\]\n]*\])*)|DeclareMathOperator(\*?)\s*\{\\([a-z]+)\})\s*(?=\{)/gi

const withoutComments = (tex: string): string => tex.replace(/(?<!\\)%.*/g, '')

function commandsIn(tex: string): string[] {
  return [...withoutComments(tex).matchAll(/\\(?:([a-z]+)|.)/gi)].flatMap(([, name]) => name ?? [])
}

/** The group that a text starts with, braces and all. A longer one than this is no macro. */
function groupAt(text: string, start: number): string | undefined {
  let depth = 0
  for (const { 0: token, index } of text.slice(start, start + 2000).matchAll(/\\.|[{}]/g)) {
    if (token === '{') depth++
    if (token === '}' && --depth === 0)
      return text.slice(start, start + index + 1).replace(/\s+/g, ' ')
  }
  return undefined
}

/** Each is spelled with `\def` where it can be, since LaTeX and MathJax both allow that inside a formula. */
function definitionsIn(written: string): [name: string, definition: string][] {
  const text = withoutComments(written)
  return [...text.matchAll(DEFINITION)].flatMap((match): [string, string][] => {
    const [head, plain, parameters, latex, options = '', star, operator] = match
    const [name = '', body] = [plain ?? latex ?? operator, groupAt(text, match.index + head.length)]
    if (!body) return []
    if (options.includes('][')) return [[name, `\\newcommand{\\${name}}${options}${body}`]]
    const numbered = parameters ?? '#1#2#3#4#5#6#7#8#9'.slice(0, 2 * Number(options[1] ?? 0))
    return [
      [name, `\\def\\${name}${numbered}${operator ? `{\\operatorname${star}${body}}` : body}`],
    ]
  })
}

function preamblesOf({ checkout, disk }: Library, place: Element): string[] {
  return checkout.files
    .filter((path) => /\.(tex|sty|cls)$/.test(path))
    .map((path) => {
      try {
        return decodeLoosely(disk.read(path, place))
      } catch (error) {
        if (error instanceof Unreadable) return ''
        throw error
      }
    })
}

/** Notes on each equation the definitions that its TeX needs. A command that has none is a gap. */
export function findMacros(equations: Element[], library: Library, findings: Findings): void {
  const formulas = equations.map((each) => texOf(each)?.tex ?? '')
  let definitions: Map<string, string> | undefined
  for (const [index, equation] of equations.entries()) {
    const tex = formulas[index] ?? ''
    const own = new Set(definitionsIn(tex).map(([name]) => name))
    const needed = new Set(commandsIn(tex))
    const macros: string[] = []
    for (const name of needed) {
      if (KNOWN.has(name) || own.has(name)) continue
      // The checkout is searched once, and only if some command is unknown.
      definitions ??= new Map(
        [...preamblesOf(library, equation), ...formulas].flatMap(definitionsIn),
      )
      const definition = definitions.get(name)
      if (definition) macros.unshift(definition)
      else {
        const reason = say`MathJax does not know the TeX command \\${name}, and no .tex or .sty file defines it; define it in one beside the manual`
        findings.warnOfGap('tex-command', reason, equation)
      }
      for (const inner of commandsIn(definition ?? '')) needed.add(inner)
    }
    if (macros.length) noteFound(equation, { macros: macros.join(' ') })
  }
}
