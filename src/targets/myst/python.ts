// Values in the syntax of Python, and parts of `conf.py`.
import { unmarked } from '../../base/model/marks.js'
import type { Hook } from './hooks.js'

/** Some settings, and the functions that read them. */
export interface ConfPart {
  lines: string[]
  hooks: Hook[]
}

/** JSON's strings are Python's too. */
export const quoted = (value: string): string => JSON.stringify(unmarked(value))

/** Replaces `<` and `>` with look-alikes, since themes put settings into HTML without escaping. */
export const harmless = (value: string): string => value.replaceAll('<', '‹').replaceAll('>', '›')

export function docnameOf(path: string): string {
  return path.replace(/\.md$/, '')
}

/** An entry on each line, after a blank one. The values are Python already. */
export function dictionary(name: string, entries: (readonly [string, string])[]): string[] {
  return ['', `${name} = {`, ...entries.map(([key, value]) => `    ${quoted(key)}: ${value},`), '}']
}
