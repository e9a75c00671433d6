// Moves the callout marks of a listing into comments, so that the code still runs when copied.
import { extend, memo, words } from '../../base/common/collections.js'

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
const QUOTED = /"(?:[^"\\]|\\.)*"|'[^']*'/
const ON_ONE_LINE = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/
const BLOCK_COMMENT = /\/\*.*?\*\//
const HERE_DOCUMENT = /<<[<~-]?\s*["']?(?<end>[A-Za-z_]\w*)\b.*?\n\s*\k<end>\b[^\n]*(?:\n|$)/

/** What may span lines in a language, and would take a comment at the end of one for its own text. */
const SPANS: [languages: string, ...RegExp[]][] = [
  ['bash sh shell zsh perl ruby php', HERE_DOCUMENT, QUOTED],
  ['console shell-session', HERE_DOCUMENT],
  ['python toml java kotlin scala swift groovy elixir', /""".*?"""|'''.*?'''/, ON_ONE_LINE],
  ['go javascript js typescript', /`[^`]*`/, ON_ONE_LINE],
  // After AS or DO, dollar quotes hold code, which takes comments.
  ['sql', /(?<=(?:[=(,]|SELECT)\s{0,9})(?<quote>\$\w*\$).*?\k<quote>/, QUOTED],
  ['nix', /''.*?''|"(?:[^"\\]|\\.)*"/],
  ['clojure lisp scheme rs rust r cmake ocaml', /"(?:[^"\\]|\\.)*"/],
  ['lua', /\[\[.*?\]\]/],
  ['css', BLOCK_COMMENT],
  ['yaml', /(?<=^|\n)(?<indent> *)[^\n]*[:-] [|>][+-]?(?:\n(?:\k<indent> [^\n]*|(?=\n)))+(?:\n|$)/],
  ['html', /<(?<tag>script|style|pre|textarea)\b.*?<\/\k<tag>>/],
  ['html xml', /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<[^<>]*>/],
]

/** For each line that ends inside a string, a tag or the like, the line where that starts. */
function spannedLines(code: string, language: string, [open, close]: Comment): Map<number, number> {
  const patterns = SPANS.flatMap(([languages, ...own]) =>
    words(languages).has(language) ? own : [],
  )
  const starts = new Map<number, number>()
  if (!patterns.length) return starts
  // A comment is matched too, so that an apostrophe in it opens no string.
  const comment = close ? [] : [`(?<!\\S)${open}[^\\n]*`]
  const all = new RegExp([...comment, ...patterns.map(({ source }) => source)].join('|'), 'gs')
  let [line, done] = [0, 0]
  const linesIn = (text: string): number => text.split('\n').length - 1
  for (const { 0: span, index } of `${code}\n`.matchAll(all)) {
    line += linesIn(code.slice(done, index))
    done = index
    const first = starts.get(line - 1) ?? line
    for (let each = linesIn(span) - 1; each >= 0; each--) starts.set(line + each, first)
  }
  return starts
}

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

const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? ''

/** The listing with its marks in comments. Undefined if the comment syntax is not known. */
export function withCommentedMarks(value: string, language = ''): string | undefined {
  const [open, close] = BY_LANGUAGE.get(language) ?? []
  if (!open) return undefined
  const written = value.split('\n')
  const codes = written.map((line) => line.replace(MARKS, '').trimEnd())
  const spanned = spannedLines(codes.join('\n'), language, [open, close])
  const comment = (marks: string[]): string => [open, ...marks, close].filter(Boolean).join(' ')
  /** The marks that go in a comment of their own, by the line that it stands above. */
  const above = new Map<number, string[]>()
  const waiting: string[] = []
  const lines = written.map((line, index) => {
    const marks = line.match(MARKS) ?? []
    waiting.push(...marks)
    if (!waiting.length) return line
    const code = codes[index] ?? ''
    // Nothing may follow a `#!` line, or a backslash that continues one, so its marks wait.
    const isClosed = code.endsWith('\\') || (!index && code.startsWith('#!'))
    if (isClosed && index < written.length - 1) return marks.length ? code : line
    const takesNoComment =
      code && !codes[index - 1]?.endsWith('\\') && WHOLE_LINE_COMMENTS.has(language)
    const isOpen = !close && ` ${code}`.endsWith(` ${open}`)
    let first = (isOpen ? undefined : spanned.get(index)) ?? (takesNoComment ? index : undefined)
    if (first !== undefined) {
      while (codes[first - 1]?.endsWith('\\')) first--
      extend(
        memo(above, first, (): string[] => []),
        waiting.splice(0),
      )
      return code
    }
    if (!code) return indentOf(line) + comment(waiting.splice(0))
    return `${code} ${isOpen ? waiting.splice(0).join(' ') : comment(waiting.splice(0))}`
  })
  return lines
    .flatMap((line, index) => {
      const marks = above.get(index)
      return marks ? [indentOf(line) + comment(marks), line] : line
    })
    .join('\n')
}
