// A manual of unique words, and random edits to its source and to its Markdown.
import fc from 'fast-check'

const WORD = /\bw\d+x\b/g

export const wordsIn = (files) => new Set(Object.values(files).join(' ').match(WORD))

/** The manual also holds the source of its randomness, and of its new words. Twins are blocks that several sections have. */
export function randomManual(seed, { hasTwins = false } = {}) {
  const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 2000 })
  let [used, made] = [0, 0]
  const below = (limit) => numbers[used++ % numbers.length] % limit
  const word = () => `w${made++}x`
  const several = (least, most, make) =>
    Array.from({ length: least + below(most - least + 1) }, make)
  const pick = (list) => list[below(list.length)]
  const words = () => several(5, 22, word)
  function block(depth = 0) {
    const kind = pick(
      depth > 1
        ? ['para']
        : [
            'para',
            'para',
            'para',
            'link',
            'footnote',
            'screen',
            'itemizedlist',
            'orderedlist',
            'note',
            'table',
          ],
    )
    if (kind === 'note') return { kind, blocks: several(1, 2, () => block(2)) }
    if (kind.endsWith('list')) return { kind, blocks: several(2, 3, item(depth)) }
    if (kind === 'table') return { kind, blocks: several(2, 3, row) }
    return { kind, words: words(), note: words(), to: below(100) }
  }
  const row = () => ({ kind: 'row', words: several(4, 6, word) })
  const item = (depth) => () => ({
    kind: 'listitem',
    blocks: [{ kind: 'para', words: words() }, ...several(0, 1, () => block(depth + 1))],
  })
  const twins = hasTwins && [
    { kind: 'para', words: words() },
    { kind: 'itemizedlist', blocks: several(2, 3, item(1)) },
  ]
  const division = (kind, more) => ({
    kind,
    id: `id${made}`,
    words: several(2, 3, word),
    blocks: [
      ...several(1, 3, () => block()),
      ...(hasTwins && below(2) ? structuredClone(twins) : []),
      ...more,
    ],
  })
  const section = () => division('section', [])
  const chapter = () => division('chapter', several(1, 2, section))
  const makers = { book: chapter, itemizedlist: item(1), orderedlist: item(1), table: row }
  const childFor = ({ kind }) => (makers[kind] ?? (() => block(kind === 'listitem' ? 1 : 0)))()
  return {
    kind: 'book',
    blocks: several(2, 3, chapter),
    below,
    pick,
    word,
    newWords: words,
    section,
    childFor,
  }
}

const nodesOf = (node) => [node, ...(node.blocks ?? []).flatMap(nodesOf)]

export function manualOf(manual) {
  const ids = nodesOf(manual).flatMap(({ id }) => id ?? [])
  function xml(node) {
    const { kind, id, words = [], blocks = [] } = node
    const text = words
      .map((word) =>
        kind === 'para' && word !== words[0] && /[05]0x/.test(word)
          ? `<emphasis>${word}</emphasis>`
          : word,
      )
      .map((word, index) => (index % 7 === 6 ? `${word}\n` : `${word} `))
      .join('')
      .trim()
    const inside = blocks.map(xml).join('\n')
    if (id) return `<${kind} id="${id}"><title>${text}</title>\n${inside}</${kind}>`
    if (kind === 'link') {
      if (!ids.includes(node.target)) node.target = ids[node.to % ids.length]
      return `<para>${text} <link linkend="${node.target}">see there</link></para>`
    }
    if (kind === 'footnote')
      return `<para>${text}<footnote><para>${node.note.join(' ')}</para></footnote></para>`
    if (kind === 'row')
      return `<row><entry>${words[0]}</entry><entry>${words.slice(1).join(' ')}</entry></row>`
    if (kind === 'table')
      return `<informaltable><tgroup cols="2"><tbody>${inside}</tbody></tgroup></informaltable>`
    return `<${kind}>${kind === 'book' ? '<title>Garden</title>' : ''}${text}${inside}</${kind}>`
  }
  return xml(manual)
}

export function editSource(manual) {
  const { below, pick, word } = manual
  const any = (test) => pick(nodesOf(manual).filter(test))
  const firstSection = ({ blocks }) =>
    (blocks.findIndex(({ kind }) => kind === 'section') + 1 || blocks.length + 1) - 1
  const take = ({ blocks }, from = 0) => blocks.splice(from + below(blocks.length - from), 1)
  const edits = [
    () => {
      const { words } = any((node) => node.words)
      words.splice(below(words.length), below(2), word())
    },
    () => {
      const { words } = any((node) => node.words?.length > 4)
      words.splice(below(words.length), 1)
    },
    () => {
      const parent = any((node) => node.blocks)
      parent.blocks.splice(below(firstSection(parent) + 1), 0, manual.childFor(parent))
    },
    () => take(any((node) => node.blocks?.length > 1)),
    () => any((node) => node.kind === 'chapter').blocks.push(manual.section()),
    () => {
      const from = any((node) => node.kind === 'chapter' && firstSection(node) < node.blocks.length)
      if (from)
        any((node) => node.kind === 'chapter').blocks.push(...take(from, firstSection(from)))
    },
    () => manual.blocks.splice(below(manual.blocks.length), 0, ...take(manual)),
    () => {
      any((node) => node.id).id += 'b'
    },
    () => {
      const { blocks } = any((node) => node.kind === 'section') ?? {}
      if (blocks) blocks.unshift({ kind: 'note', blocks: blocks.splice(0, 1) })
    },
  ]
  for (let left = 1 + below(8); left > 0; left--) pick(edits)()
}

export function editBook(files, { below, pick, word, newWords: words }) {
  const edited = { ...files }
  const pages = Object.keys(files).filter(
    (path) => /\.md$/.test(path) && !/SUMMARY|README|index/.test(path),
  )
  const atOne = (text, pattern, change) => {
    const match = pick([...text.matchAll(pattern)])
    return match
      ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length)
      : text
  }
  const PARAGRAPH = /(?<=\n\n)w\d+x (?:[^:\n]+\n)+(?=\n[w#]|$)/g
  const edits = [
    (text) => atOne(text, WORD, word),
    (text) => atOne(text, WORD, (old) => `${old} ${word()}`),
    (text) => atOne(text, /(?<=x) w\d+x(?= w)/g, () => ''),
    (text) => atOne(text, PARAGRAPH, (old) => `${old}\n${words().join(' ')}\n`),
    (text) => atOne(text, PARAGRAPH, (old) => (old.includes('[') ? old : `${words().join(' ')}\n`)),
    (text) =>
      text.replace(PARAGRAPH, (old) =>
        old.replace(/\s(?=w)/g, ' ').replace(/(.{30,}?) (?=w)/g, '$1\n'),
      ),
    (text) => text.replace(/^([ >]*)- (?=w)/gm, '$1* '),
    (text) => `${text}\n## ${word()} ${word()}\n\n${words().join(' ')}\n`,
  ]
  for (let left = 1 + below(16); left > 0; left--) {
    const path = pick(pages)
    edited[path] = pick(edits)(edited[path])
  }
  return edited
}
