// Shows how time and memory grow, on generated input. Needs GNU time.
// Usage: npm run bench:scale -- [SHAPE...] [-- FLAGS]
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MIGRATE, measure, scratch } from './measure.js'

const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n')
const sentence = (n) =>
  `Line ${n} waters <literal>bed_${n}</literal> for <replaceable>minutes</replaceable>, then rests until the soil is dry.`
const entry = (id, n) =>
  `<varlistentry id="${id}"><term><option>--bed-${n}</option></term><listitem><para>${sentence(n)}</para></listitem></varlistentry>`
const row = (n) => `<row><entry>bed ${n}</entry><entry>${sentence(n)}</entry></row>`
const table = (rows) =>
  `<informaltable><tgroup cols="2"><tbody>${repeat(rows, row)}</tbody></tgroup></informaltable>`
const chapter = (id, body) => `<chapter id="${id}"><title>Chapter ${id}</title>${body}</chapter>`

const section = (id) => `<section id="${id}"><title>Section ${id}</title>
  <indexterm><primary>topic ${id}</primary></indexterm>
  ${repeat(8, (n) => `<para>${sentence(n)}\n  ${'More words about the garden follow here. '.repeat(5)}See <xref linkend="c0"/>.</para>`)}
  <programlisting>drip --add ${id}\ndrip --list</programlisting>
  <variablelist>${repeat(3, (n) => entry(`${id}-${n}`, n))}</variablelist>${table(4)}</section>`

function manual(size) {
  const names = Array.from({ length: 120 * size }, (_, index) => `c${index}`)
  const includes = names.map((name) => `<xi:include href="${name}.xml"/>`).join('\n')
  return {
    'root.xml': `<book xmlns:xi="http://www.w3.org/2001/XInclude"><title>Big</title>${includes}<index/></book>`,
    ...Object.fromEntries(
      names.map((name) => [
        `${name}.xml`,
        chapter(
          name,
          repeat(22, (n) => section(`${name}-${n}`)),
        ),
      ]),
    ),
  }
}

/** The files of each shape, for a size from 1 to 10. */
const SHAPES = {
  manual,
  table: (size) => ({ 'root.xml': chapter('c', table(10_000 * size)) }),
  paragraph: (size) => ({
    'root.xml': chapter('c', `<para>${repeat(10_000 * size, sentence)}</para>`),
  }),
  variablelist: (size) => ({
    'root.xml': chapter(
      'c',
      `<variablelist>${repeat(10_000 * size, (n) => entry(`e${n}`, n))}</variablelist>`,
    ),
  }),
}

const args = process.argv.slice(2)
const chosen = args.filter((arg) => arg in SHAPES)
const flags = args.filter((arg) => !(arg in SHAPES) && arg !== '--')
console.log('| Shape | Input | Time | Per MB | Peak memory |\n| --- | --: | --: | --: | --: |')
for (const shape of chosen.length ? chosen : Object.keys(SHAPES)) {
  for (const size of [1, 3, 10]) {
    const folder = join(scratch, 'in')
    rmSync(folder, { recursive: true, force: true })
    mkdirSync(folder)
    const files = Object.entries(SHAPES[shape](size))
    for (const [name, content] of files) writeFileSync(join(folder, name), content)
    const input = files.reduce((sum, [, content]) => sum + content.length, 0) / 1e6
    const { seconds, megabytes } = measure([
      ...MIGRATE,
      join(folder, 'root.xml'),
      '--out',
      join(scratch, 'out'),
      ...flags,
    ])
    const cells = [
      shape,
      `${input.toFixed(1)} MB`,
      `${seconds.toFixed(1)} s`,
      `${(seconds / input).toFixed(2)} s`,
      `${megabytes.toFixed(0)} MB`,
    ]
    console.log(`| ${cells.join(' | ')} |`)
  }
}
