// Moves the callout marks of a listing into comments, so that the code still runs when copied.
import { words } from '../../base/common/collections.js'

type Comment = [open: string, close?: string]

const COMMENTS: [languages: string, ...Comment][] = [
  [
    `apache awk bash cmake conf console dockerfile elixir make makefile nginx nix perl powershell
    properties python r ruby sh shell shell-session toml yaml zsh`,
    '#',
  ],
  [
    'c c++ cpp cs csharp go groovy java javascript js kotlin objectivec php rs rust scala swift typescript vala',
    '//',
  ],
  ['ada haskell lua sql', '--'],
  ['asm clojure ini lisp scheme', ';'],
  ['erlang latex tex', '%'],
  ['css', '/*', '*/'],
  ['ocaml', '(*', '*)'],
  ['html xml', '<!--', '-->'],
]

const BY_LANGUAGE = new Map(
  COMMENTS.flatMap(([languages, ...comment]) =>
    [...words(languages)].map((name): [string, Comment] => [name, comment]),
  ),
)
/** In these languages, a comment after a value would become part of the value. */
const WHOLE_LINE_COMMENTS = words('apache conf dockerfile ini make makefile properties')
const MARKS = /[①-⑳㉑-㉟㊱-㊿]/g

/** With more places than this in one comment, a reader cannot tell which mark means which. */
const MOST_PLACES = 2

/** Whether one command has so many marks that, gathered in one comment, they would be useless. */
export function wouldPileUp(value: string): boolean {
  const placesIn = (command: string): number =>
    command
      .split(MARKS)
      .slice(0, -1)
      .filter((before) => /[\p{L}\p{Nd}]/u.test(before)).length
  return value.split(/(?<!\\[ \t①-⑳]{0,20})\n/).some((command) => placesIn(command) > MOST_PLACES)
}

/** The listing with its marks in comments. Undefined if the comment syntax is not known. */
export function withCommentedMarks(value: string, language = ''): string | undefined {
  const [open, close] = BY_LANGUAGE.get(language) ?? []
  if (!open) return undefined
  const waiting: string[] = []
  const lines = value.split('\n').map((line, index, all) => {
    const marks = line.match(MARKS) ?? []
    waiting.push(...marks)
    if (!waiting.length) return line
    const code = line.replace(MARKS, '').trimEnd()
    // Nothing may follow a backslash that continues a line, so its marks wait for the last one.
    if (code.endsWith('\\') && index < all.length - 1) return marks.length ? code : line
    const indent = /^[ \t]*/.exec(line)?.[0] ?? ''
    const continues = all[index - 1]?.replace(MARKS, '').trimEnd().endsWith('\\')
    if (code && !continues && WHOLE_LINE_COMMENTS.has(language))
      return `${indent}${open} ${waiting.splice(0).join(' ')}\n${code}`
    const isOpen = !close && ` ${code}`.endsWith(` ${open}`)
    const parts = [code, isOpen ? '' : open, ...waiting.splice(0), close]
    return (code ? '' : indent) + parts.filter(Boolean).join(' ')
  })
  return lines.join('\n')
}
