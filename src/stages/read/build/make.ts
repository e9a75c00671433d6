// Reads a Makefile or a shell script: its variables, what its `sed` replaces, and its profiles.

import { memo } from '../../../base/common/collections.js'
import {
  type Facts,
  FOR_MAN,
  matchesOf,
  type Profile,
  shellAssignments,
  shellValue,
  UNKNOWN,
  withoutHashComments,
} from './facts.js'

/** Variables may multiply each other's text, so their expansion is bounded. */
const [LONGEST_COMMAND, MOST_VARIABLES] = [8000, 1000]
const ASSIGNMENT = /^ *(?:export +)?([A-Za-z][\w.]*)[ \t]*([:?+!]{0,2})=(.*)$/gm
const SED = /(?<![\w-])s([/|,#!%:;+=])((?:(?!\1)\S){1,80})\1((?:(?!\1).){0,200})\1/g
/** A name between delimiters. Whatever else `sed` matches is a pattern, or ordinary text. */
const DELIMITED = /^(?:[^\w\s<&"'^.(/-]{1,2}\{?|__)[A-Za-z][\w.-]*(?:\}?[^\w\s>;"'*./-]{1,2}|__)$/
const PROFILE = /\bprofile\.(\w+)(?:[ \t]+|=|["']?\s*,\s*)["']?([^\s"',]+)/g
const MAKES_MAN = /manpages\/|\bxmlto\b.* man\b|\bman(pages?)?\.xsl/
const PUBLISHES = /\b(xsltproc|xmlto|dblatex|(open)?jade|db2(html|pdf)|docbook2\w+)\b/i

export function profileIn(commands: string): Profile {
  const pairs = matchesOf(commands, PROFILE).map(([name, value = '']) => [
    name,
    shellValue(value.replaceAll('\\', '')),
  ])
  return Object.fromEntries(
    pairs.length && MAKES_MAN.test(commands) ? [...pairs, [FOR_MAN, 'yes']] : pairs,
  )
}

function replacementsIn(code: string): [string, string][] {
  if (!/\bsed\b/i.test(code)) return []
  return matchesOf(code, SED).flatMap(([, pattern = '', value = '']): [string, string][] => {
    const placeholder = pattern.replace(/\\|\[(.)\]/g, '$1').replaceAll('$$', '$')
    return DELIMITED.test(placeholder) ? [[placeholder, shellValue(value)]] : []
  })
}

/** One profile for each rule that publishes, unless it only goes on from a rule that has profiled. */
function editionsIn(code: string, variables: Map<string, string>): Profile[] {
  const known = new Map<string, string>()
  const expanded = (text: string): string =>
    text
      .slice(0, LONGEST_COMMAND)
      .replace(/\$[({](\w+)[)}]/g, (whole, name) =>
        memo(known, name, () => {
          // A variable that refers to itself stays as it is.
          known.set(name, whole)
          return known.size < MOST_VARIABLES ? expanded(variables.get(name) ?? whole) : whole
        }),
      )
      .slice(0, LONGEST_COMMAND)
  const rules = matchesOf(code, /^([^\s:=][^:=\n]*):(?!=)(.*)\n((?:\t.*\n?)+)/gm).map(
    ([targets = '', sources = '', recipe = '']) => ({
      targets: expanded(targets).split(/\s+/),
      sources: expanded(sources).split(/\s+/),
      publishes: PUBLISHES.test(recipe + expanded(recipe)),
      profile: profileIn(expanded(recipe)),
    }),
  )
  const profiled = rules.filter(({ profile }) => Object.keys(profile).length)
  const made = new Set(profiled.flatMap(({ targets }) => targets).filter(Boolean))
  const others = rules.filter(
    (rule) =>
      rule.publishes && !profiled.includes(rule) && !rule.sources.some((each) => made.has(each)),
  )
  return [...profiled, ...others].map(({ profile }) => profile)
}

export function readMake(text: string): Facts {
  const code = withoutHashComments(text.replace(/\\\n\s*/g, ' '))
  const assignments = matchesOf(code, ASSIGNMENT)
  return {
    code,
    variables: assignments.map(([name = '', operator = '', value = '']) => [
      name,
      /[+!]/.test(operator) ? UNKNOWN : shellValue(value),
    ]),
    replacements: replacementsIn(code),
    editions: editionsIn(
      code,
      new Map(assignments.map(([name = '', , value = '']) => [name, value])),
    ),
  }
}

export function readScript(text: string): Facts {
  const code = withoutHashComments(text.replace(/\\\n\s*/g, ' '))
  return { code, variables: shellAssignments(code), replacements: replacementsIn(code) }
}
