// What people do to the shape and the spelling of a book, and a reading of it that ignores the shape of its pages.
import { posix } from 'node:path'
import MarkdownIt from 'markdown-it'

const HEADING = /^(?=\(id\w+\)=\n#|#+ .*\{#id\w+\}$)/m
const idOf = (section) => /^\((id\w+)\)=|\{#(id\w+)\}/.exec(section)?.slice(1).find(Boolean)
const isChapter = (path) => /(^|\/)(id|own)\w*\.md$/.test(path)
const FOOTNOTE = /^\[\^\w+\]: .*\n(?: {4}.*\n)*/gm

/** A number for each section that stays the same when the source changes the section or its id. */
const diceFor = (id, seed) => (Math.imul(Number(id.slice(2)) + seed, 2654435761) >>> 8) % 7

const PIPE_TABLE = /^(?:> )*\| +\| +\|\n(?:[> ]*\|.*\|\n)+/gm
const cellsOf = (row) => row.split('|').slice(1, -1)
const asRow = (item) => item.replace(/\s+/g, ' ').replace(/^- (\S+) (.*)/, '| $1 | $2 |')

/** Each is a pattern for a table or a list, and what to make of it. */
const RESHAPES = [
  [
    PIPE_TABLE,
    (table) => table.replace(/.*\n.*\n/, '').replace(/^\| (\S+) +\| (.*?) *\|$/gm, '- $1: $2'),
  ],
  [PIPE_TABLE, (table) => table.replace(/\|.+/g, (row) => `|${cellsOf(row).reverse().join('|')}|`)],
  [
    /(?<=\n\n)(?<!^[- ].*\n\n)(?:- \w[\w *]+\n(?: {2}[\w*][\w *]*\n)*\n?)+?(?=\n[\w#(]|$(?!\n|.))/gm,
    (list) =>
      `| Name | Use |\n| --- | --- |\n${list
        .trim()
        .split(/\n+(?=- )/)
        .map(asRow)
        .join('\n')}\n`,
  ],
  [
    /^:::\{list-table\}\n(?:.*\n)*?:::\n/gm,
    (table) => table.replace(/^:::.*\n/gm, '').replace(/^- - (\S+)\n {2}- /gm, '- $1: '),
  ],
]

/** Turns some tables into lists and some lists into tables, and swaps some columns, of those that `base` has. */
export function reshaped(files, seed, base = files) {
  const old = new Map(
    Object.values(base)
      .flatMap((text) => text.split(HEADING))
      .map((section) => [idOf(section), section]),
  )
  function reshape(section) {
    const id = idOf(section)?.replace(/b+$/, '')
    const [pattern, change] = (id && old.has(id) && RESHAPES[diceFor(id, seed)]) || []
    const before = new Set(pattern && old.get(id).match(pattern)?.join().match(/w\d+x/g))
    const isOld = (text) => text.match(/w\d+x/g).some((word) => before.has(word))
    return pattern
      ? section.replace(pattern, (text) => (isOld(text) ? change(text) : text))
      : section
  }
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      isChapter(path) ? text.split(HEADING).map(reshape).join('') : text,
    ]),
  )
}

const shifted = (section, marks) => section.replace(/^#+(?= )/m, marks)
const joinSections = (sections) => `${sections.map((each) => each.trim()).join('\n\n')}\n`

/** Splits sections off, moves them to other pages, and joins pages. The links and the contents follow. */
export function rearranged(files, { below, pick }) {
  const paths = Object.keys(files).filter(isChapter)
  const pages = new Map(paths.map((path) => [path, files[path].split(HEADING)]))
  const topOf = new Map(paths.map((path) => [posix.basename(path), idOf(files[path])]))
  const isFree = (section) => !section.includes('[^')
  const edited = { ...files }
  const contents = 'src/SUMMARY.md' in files ? 'src/SUMMARY.md' : 'index.md'
  const entry = (path) =>
    new RegExp(`^(?:- \\[.*\\]\\()?${posix.basename(path, '.md')}(?:\\.md\\))?\\n`, 'm')
  for (let left = 1 + below(3); left > 0; left--) {
    const [from, to] = [pick([...pages.keys()]), pick([...pages.keys()])]
    const sections = pages.get(from)
    const at = below(sections.length)
    const isCrowded = pages.get(to).some((section) => section.search(FOOTNOTE) >= 0)
    if (at && isFree(sections[at]) && (from === to || isCrowded)) {
      const name = `own${left}`
      pages.set(from.replace(/\w+\.md$/, `${name}.md`), [shifted(sections.splice(at, 1)[0], '#')])
      const line = contents === 'index.md' ? name : `- [More](${name}.md)`
      edited[contents] = edited[contents].replace(entry(from), `$&${line}\n`)
    } else if (at && isFree(sections[at]))
      pages.get(to).push(shifted(sections.splice(at, 1)[0], '##'))
    else if (from !== to && !isCrowded) {
      pages.get(to).push(...sections.map((section) => section.replace(/^#+(?= )/m, '#$&')))
      pages.delete(from)
      delete edited[from]
      edited[contents] = edited[contents].replace(entry(from), '')
    }
  }
  const homeOf = new Map(
    [...pages].flatMap(([path, all]) => all.map((each) => [idOf(each), posix.basename(path)])),
  )
  for (const [path, sections] of pages) edited[path] = joinSections(sections)
  const isSphinx = contents === 'index.md'
  for (const path of Object.keys(edited).filter(
    (each) => /\.md$/.test(each) && each !== 'src/SUMMARY.md',
  ))
    edited[path] = edited[path].replace(
      /\]\((id\w+\.md)?(?:#(id\w+))?\)/g,
      (_, page, id = topOf.get(page)) => `](${isSphinx ? '' : homeOf.get(id)}#${id})`,
    )
  return edited
}

const SPELLINGS = [
  (text) => {
    const targets = []
    const cited = text.replace(/\]\(([^()\s]+)\)/g, (_, target) => `][ref${targets.push(target)}]`)
    return (
      cited +
      targets.map((target, index) => `${index ? '' : '\n'}[ref${index + 1}]: ${target}\n`).join('')
    )
  },
  (text) => text.replace(/(?<![*\w])\*(\w[\w\s]*)\*/g, '_$1_'),
  (text) => text.replace(/^( *)```/gm, '$1~~~'),
  (text) => text.replace(/^( *)\d\. /gm, '$11. '),
  // Only the lists that hold no other are given tabs.
  (text) =>
    text.replace(/(?<=\n\n)(?:- \w.*\n(?:\n* {2}[\w`~*_[].*\n)*\n?)+(?=\n\S|$)/g, (list) =>
      list.replace(/^- /gm, '-\t').replace(/^ {2}/gm, '\t'),
    ),
]

export function respelled(files, { below }) {
  const chosen = SPELLINGS.filter(() => below(2))
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path,
      isChapter(path) ? chosen.reduce((before, respell) => respell(before), text) : text,
    ]),
  )
}

/** What each section shows, by its id, and the footnotes. */
export function sectionsIn(files) {
  const parser = new MarkdownIt({ html: true })
  const shown = { footnotes: [] }
  for (const [path, page] of Object.entries(files).filter(([path]) => isChapter(path))) {
    const definitions = page.match(/^\[\w[^\]]*\]: .*\n/gm)?.join('') ?? ''
    const text = page.replace(FOOTNOTE, (note) => {
      shown.footnotes.push(note.replace(/\S+/, '').replace(/\s+/g, ' '))
      return ''
    })
    for (const section of text.split(HEADING)) {
      const html = parser.render(`${section}\n\n${definitions}`)
      const words = html.replace(
        / (href|start)="[^"]*"|<\/?p>|:{3,}|(?<=<\/?h)\d|(?<=\[\^)\w+/g,
        ' ',
      )
      const id = idOf(section) ?? path
      shown[id] =
        (shown[id] ?? '') +
        words
          .replace(/\s*([<>])\s*/g, '$1')
          .replace(/\s+/g, ' ')
          .trim()
    }
  }
  shown.footnotes.sort()
  return shown
}
