// Books that people have reshaped or respelled. A merge is right, or else it is a conflict.
import { describe, expect, test } from 'vitest'
import { follow, list, manual, onPump, section } from '../../support/follow.js'
import { chapter, para, put, read, ulink } from '../../support/index.js'

/** The two sides of each conflict. */
const conflictsIn = (text) =>
  [...text.matchAll(/^<{7}.*\n((?:.*\n)*?)={7}\n((?:.*\n)*?)>{7}/gm)].map(([, ...sides]) =>
    sides.map((side) => side.trim()),
  )
const settled = (text) => text.replace(/^<{7}.*\n(.*\n)*?>{7}.*\n/gm, '')

const grid = (...rows) =>
  `<informaltable><tgroup cols="2"><thead><row><entry>Tool</entry><entry>Use</entry></row></thead><tbody>${rows
    .map(([tool, use]) => `<row><entry>${tool}</entry><entry>${use}</entry></row>`)
    .join('')}</tbody></tgroup></informaltable>`
const TOOLS = [
  ['Hoe', 'Cuts the weeds off'],
  ['Rake', 'Levels a seed bed'],
]

describe.each(['mdbook', 'myst'])('%s', (target) => {
  const page = target === 'myst' ? 'pump.md' : 'src/pump.md'
  async function merged(before, [from, to], after) {
    const result = await follow(
      manual(before),
      ({ replace }) => replace(page, from, to),
      manual(after),
      { target },
    )
    return { ...result, text: result.files[page] }
  }

  test.each([
    [
      'swapped',
      '| Use | Tool |\n| - | - |\n| Cuts the weeds off | Hoe |\n| Levels a seed bed | Rake |',
    ],
    [
      'added to',
      '| Tool | Cost | Use |\n| - | - | - |\n| Hoe | 9 | Cuts the weeds off |\n| Rake | 7 | Levels a seed bed |',
    ],
    ['made a list', '- Hoe: Cuts the weeds off\n- Rake: Levels a seed bed'],
  ])('a new row for a table whose columns were %s is a conflict', async (_, edited) => {
    const { text, exitCode } = await merged(
      grid(...TOOLS),
      [/\| Tool.*\|/s, edited],
      grid(...TOOLS, ['Fork', 'Lifts potatoes']),
    )
    expect([exitCode, conflictsIn(text)]).toEqual([
      1,
      [['', expect.stringMatching(/Fork.*Lifts potatoes/)]],
    ])
    expect(settled(text)).toContain(edited)
  })

  test('a deletion from prose that was made a list shows both', async () => {
    const need = (things) => para(`For this job you will need ${things} and a pair of long tongs.`)
    const edited = 'For this job you will need:\n\n- gloves\n- sandals\n- a pair of long tongs'
    const { text } = await merged(need('gloves, sandals'), [/For this.*/, edited], need('gloves'))
    expect(conflictsIn(text)).toEqual([
      [edited, 'For this job you will need gloves and a pair of long tongs.'],
    ])
  })

  test('a deleted paragraph that was joined to another is not left in silence', async () => {
    const [first, second] = ['Open the blue valve before all others.', 'Prop the lid with a stick.']
    const { text } = await merged(para(first) + para(second), ['\n\nProp', ' Prop'], para(first))
    expect(conflictsIn(text)).toEqual([[`${first} ${second}`, first]])
  })

  test('a new link to a section that the book has removed is a conflict', async () => {
    const taps = section('taps', para('Close every tap before the frost.'))
    const start = para('Prime the pump with a jug of water.')
    const { text } = await merged(
      start + taps,
      [/\n(\(taps|## ).*/s, ''],
      start + para('See <xref linkend="taps"/>.') + taps,
    )
    expect(conflictsIn(text)).toEqual([['', expect.stringContaining('#taps')]])
  })

  test('an option goes to its own command, although both have the same ones and were moved', async () => {
    const options = (more) =>
      `<section><title>Options</title>${list('itemizedlist', 'Say --help for a short help.', 'Say --quiet for no output.', ...more)}</section>`
    const command = (name, more = []) =>
      chapter(
        para(`The ${name} command does its ${name} work.`) + options(more),
        name,
        `id="${name}"`,
      )
    const source = (more) =>
      manual(para('Prime it.'), undefined, command('dry') + command('fire', more))
    const top = target === 'myst' ? '' : 'src/'
    const edit = ({ out, replace, remove }) => {
      put(out, {
        [`${top}more.md`]: `# Options${read(out, `${top}dry.md`).split('## Options')[1]}`,
      })
      replace(`${top}dry.md`, /\n## Options.*/s, '')
      replace(page, /$/, `\n${read(out, `${top}fire.md`).replace(/^#/gm, '##')}`)
      remove(`${top}fire.md`)
    }
    const { files, exitCode } = await follow(
      source([]),
      edit,
      source(['Say --hold to keep the heat.']),
      { target },
    )
    expect([exitCode, Object.keys(files).filter((path) => files[path].includes('--hold'))]).toEqual(
      [0, [page]],
    )
  })

  test.each([
    [
      'a changed address',
      ulink('https://example.org/new', 'the chart'),
      '[the chart][1] first.\n\n[1]: https://example.org/new\n',
    ],
    ['a removed link', 'the chart', 'the chart first.\n'],
    [
      'a new link',
      `${ulink('https://example.org/old', 'the chart')} or ${ulink('https://example.org/map', 'a map')}`,
      '[the chart][1] or [a map][2] first.\n\n[1]: https://example.org/old\n[2]: https://example.org/map\n',
    ],
  ])('reference links stay such through %s', async (_, link, wanted) => {
    const sentence = (what) => para(`Please do look at ${what} first.`)
    const edit = [/\(https.*/, '[1] first.\n\n[1]: https://example.org/old']
    const { text } = await merged(
      sentence(ulink('https://example.org/old', 'the chart')),
      edit,
      sentence(link),
    )
    expect(text.split('look at ')[1]).toBe(wanted)
  })
})

describe('new text takes the spelling of the book', () => {
  const items = (more) =>
    `<itemizedlist><listitem>${para('Drain it:')}<screen>pump off\n${more}\tdrain</screen></listitem><listitem>${para('Store it dry.')}${more && para('A shed will do.')}</listitem></itemizedlist>`

  test.each([
    [
      'tabs',
      items(''),
      (text) => text.replace(/^- /gm, '-\t').replace(/^ {2}/gm, '\t'),
      items('wait\n'),
      '-\tDrain it:\n\n\t```\n\tpump off\n\twait\n\t\tdrain\n\t```\n\n-\tStore it dry.\n\n\tA shed will do.\n',
    ],
    [
      'deeper indentation',
      items(''),
      (text) => text.replace(/^ {2}/gm, '    '),
      items('wait\n'),
      '- Drain it:\n\n    ```\n    pump off\n    wait\n    \tdrain\n    ```\n\n- Store it dry.\n\n    A shed will do.\n',
    ],
    [
      'underscores',
      para('Do it <emphasis>very soon</emphasis> after the rain.'),
      (text) => text.replaceAll('*', '_'),
      para('Do it <emphasis>very late</emphasis> after the rain.') +
        para('Or <emphasis>never</emphasis>, un<emphasis>less</emphasis>.'),
      'Do it _very late_ after the rain.\n\nOr _never_, un*less*.\n',
    ],
    [
      'tildes',
      '<screen>pump on</screen>',
      (text) => text.replaceAll('```', '~~~'),
      `<screen>pump on</screen>${para('Then:')}<screen>sleep 5</screen>`,
      '~~~\npump on\n~~~\n\nThen:\n\n~~~\nsleep 5\n~~~\n',
    ],
    [
      'one number for all steps',
      list('orderedlist', 'Dig deep', 'Sow thin'),
      (text) => text.replace('2.', '1.'),
      list('orderedlist', 'Weed all', 'Dig deep', 'Sow thin', 'Water'),
      '1. Weed all\n1. Dig deep\n1. Sow thin\n1. Water\n',
    ],
    [
      'cells that line up',
      grid(...TOOLS),
      (text) => text.replace('Hoe  |', 'Pick |'),
      grid(...TOOLS, ['Dibber', 'Makes holes']),
      '| Tool   | Use                |\n| ------ | ------------------ |\n| Pick   | Cuts the weeds off |\n| Rake   | Levels a seed bed  |\n| Dibber | Makes holes        |\n',
    ],
  ])('%s', async (_, before, respell, after, wanted) => {
    const { pump, exitCode } = await follow(manual(before), onPump(/.*/s, respell), manual(after))
    expect([exitCode, pump]).toEqual([0, wanted])
  })
})

test.each([
  [
    'escaped brackets',
    para('Pass [<option>--slow</option>] to it.'),
    /\[(.*)\]/,
    '\\[$1\\]',
    'slow',
  ],
  [
    'a character reference',
    para('Keep it &lt; 5 bar, or slow.'),
    /< 5 bar, or slow/,
    '&lt; 5 bar, or&#32;slow',
    '&lt;',
  ],
  ['a trimmed line', '<screen>slow = 900 \nhold = 20</screen>', '900 ', '900', 'slow'],
  [
    'a definition on two lines',
    para(`See ${ulink('https://example.org/slow', 'this')}.`),
    /\((h.*)\)\./,
    '[a].\n\n[a]:\n  $1',
    'slow',
  ],
])('a formatter that leaves %s makes no conflict', async (_, before, from, to, old) => {
  const { pump, exitCode } = await follow(
    manual(before),
    onPump(from, to),
    manual(before.replace(old, 'fast')),
  )
  expect([exitCode, pump.includes('fast'), pump.includes(old)]).toEqual([0, true, false])
})

test("a link of the book's own to a Sphinx label follows its new name", async () => {
  const edit = ({ replace }) => replace('pump.md', /$/, '\nSee [this](#hoses).\n')
  const before = manual(para('Prime it.'))
  const { files } = await follow(before, edit, before.replace('id="hoses"', 'id="pipes"'), {
    target: 'myst',
  })
  expect(files['pump.md']).toContain('[this](#pipes)')
})
