import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { audit, migrate } from '../../../src/index.js'
import { follow, HOSES, list, manual, onPump, section } from '../../support/follow.js'
import { chapter, errorsOf, folder, para, put, read, snapshot } from '../../support/index.js'

const LONG =
  'Water the seedlings early in the morning, while the soil is still cool, and never let the tray stand in the sun.'

describe('words', () => {
  const FILLED =
    'Water the seedlings early in the\nmorning, while the soil is still cool,\nand never let the tray stand in the sun.'

  test('a change to a refilled paragraph touches only its line', async () => {
    const after = manual(para(LONG.replace('still', 'quite')))
    const { pump } = await follow(manual(para(LONG)), onPump(LONG, FILLED), after)
    expect(pump).toBe(`${FILLED.replace('still', 'quite')}\n`)
  })

  test.each([
    [
      FILLED,
      'Dry the seeds on a sheet of paper. Then\nkeep them in a tin until the frost has\ngone.',
    ],
    [
      LONG.replace('morning, ', 'morning;\n'),
      'Dry the seeds on a sheet of paper.\nThen keep them in a tin until the frost has gone.',
    ],
  ])('a new paragraph is filled as its neighbours are', async (edited, wanted) => {
    const old = para(edited.replaceAll('\n', ' '))
    const edit = onPump(edited.replaceAll('\n', ' '), edited)
    const { pump } = await follow(
      manual(old),
      edit,
      manual(old + para(wanted.replaceAll('\n', ' '))),
    )
    expect(pump).toBe(`${edited}\n\n${wanted}\n`)
  })

  test('the two sides may change words that stand next to each other', async () => {
    const after = manual(para(LONG.replace('early', 'late')))
    const { pump } = await follow(manual(para(LONG)), onPump('seedlings', 'plants'), after)
    expect(pump).toContain('Water the plants late in')
  })

  test('Chinese is merged by characters', async () => {
    const [before, after] = [
      '每天早上给幼苗浇水，不要暴晒。',
      '每天晚上给幼苗浇水，不要暴晒。',
    ].map((text) => manual(para(text)))
    expect((await follow(before, onPump('暴晒', '受冻'), after)).pump).toBe(
      '每天晚上给幼苗浇水，不要受冻。\n',
    )
  })

  test('line endings and a byte-order mark stay', async () => {
    const edit = ({ out }) =>
      put(out, { 'src/pump.md': `\uFEFF${read(out, 'src/pump.md').replaceAll('\n', '\r\n')}` })
    const { files } = await follow(
      manual(para('Prime it.')),
      edit,
      manual(para('Prime it.') + para('Then wait.')),
    )
    expect(files['src/pump.md']).toBe('\uFEFF# Pump {#pump}\r\n\r\nPrime it.\r\n\r\nThen wait.\r\n')
  })
})

describe('blocks', () => {
  test('a new item has the bullets and the spacing of its list', async () => {
    const [before, after] = [
      ['Hoe', 'Rake'],
      ['Fork', 'Hoe', 'Spade', 'Rake'],
    ].map((items) => manual(list('itemizedlist', ...items)))
    const { pump } = await follow(
      before,
      onPump(/- Hoe\n+- Rake/, 'Take these:\n\n  * Hoe\n  * Rake'),
      after,
    )
    expect(pump).toBe('Take these:\n\n  * Fork\n  * Hoe\n  * Spade\n  * Rake\n')
  })

  test('the numbers of a list move on', async () => {
    const [before, after] = [
      ['Dig deep', 'Sow thin'],
      ['Weed all', 'Dig deep', 'Sow thin'],
    ].map((items) => manual(list('orderedlist', ...items)))
    const { pump } = await follow(before, onPump('thin', 'thinly'), after)
    expect(pump.replaceAll('\n\n', '\n')).toBe('1. Weed all\n2. Dig deep\n3. Sow thinly\n')
  })

  test('an edited paragraph goes into the note that the source puts around it', async () => {
    const { pump } = await follow(
      manual(para(LONG)),
      onPump('tray', 'pot'),
      manual(`<note>${para(LONG)}</note>`),
    )
    expect(pump).toBe(`> **Note**\n>\n> ${LONG.replace('tray', 'pot')}\n`)
  })

  test('a listing that people have indented takes the new line', async () => {
    const [before, after] = ['pump on\npump off', 'pump on\nsleep 5\npump off'].map((text) =>
      manual(`<programlisting>${text}</programlisting>`),
    )
    const { pump } = await follow(before, onPump(/```.*/s, '    pump on\n    pump off\n'), after)
    expect(pump).toBe('    pump on\n    sleep 5\n    pump off\n')
  })

  test('a listing that people have left unclosed or badly indented stays as it is', async () => {
    const listing = `<itemizedlist><listitem>${para('Run this:')}<screen>pump on\npump off</screen></listitem></itemizedlist>`
    const edit = onPump('  pump off\n  ```', 'pump off\n```')
    const { pump } = await follow(
      manual(para('Prime it now.') + listing),
      edit,
      manual(para('Prime it later.') + listing),
    )
    expect(pump).toMatch(/^Prime it later\..*\npump off\n```\n$/s)
  })

  test('a new footnote does not take the label of one that people added', async () => {
    const after = manual(
      para(LONG) + para(`Mind the frost.<footnote>${para('In May too.')}</footnote>`),
    )
    const { pump } = await follow(
      manual(para(LONG)),
      onPump(/\.\n$/, '.[^1]\n\n[^1]: Ours.\n'),
      after,
    )
    expect(pump).toContain('Mind the frost.[^2]')
    expect(pump).toMatch(/^\[\^2\]: In May too\.$/m)
    expect(pump).toMatch(/^\[\^1\]: Ours\.$/m)
  })
})

describe('moves', () => {
  const LINKED = para(LONG) + para('See <xref linkend="hoses"/> and <xref linkend="beds"/>.')

  test('new text goes to a page that people have moved, and links from and to it are right', async () => {
    const edit = ({ move, replace }) => {
      move('src/beds.md', 'src/outside/borders.md')
      for (const page of ['SUMMARY', 'index'])
        replace(`src/${page}.md`, 'beds.md', 'outside/borders.md')
    }
    const after = manual(
      LINKED,
      para('Turn the beds over once in every spring.') +
        para('Ask <xref linkend="pump"/>.') +
        HOSES,
    )
    const { files, pump, out, now } = await follow(manual(para(LONG)), edit, after)
    expect(pump).toContain(
      '[All on hoses](outside/borders.md#hoses) and [Beds](outside/borders.md)',
    )
    expect(files['src/outside/borders.md']).toContain('Ask [Pump](../pump.md).')
    expect((await audit(now, out)).counts.losses).toBe(0)
  })

  test('a section that people have made a page takes its changes there, at its new level', async () => {
    const edit = ({ out, replace }) => {
      put(out, { 'src/hoses.md': `#${read(out, 'src/beds.md').split('##')[1]}` })
      replace('src/beds.md', /\n##.*/s, '')
    }
    const hoses = HOSES.replace(
      'hang it up.</para>',
      `put it away.</para>${section('taps', para('Close them.'))}`,
    )
    const after = manual(
      LINKED,
      para('Turn the beds over once in every spring.') +
        hoses +
        section('paths', para('Rake them.')),
    )
    const { files, pump } = await follow(manual(para(LONG)), edit, after)
    expect(files['src/hoses.md']).toBe(
      '# All on hoses {#hoses}\n\nCoil each hose after use, and put it away.\n\n## All on taps {#taps}\n\nClose them.\n',
    )
    expect(files['src/beds.md']).toContain('## All on paths')
    expect(pump).toContain('(hoses.md#hoses)')
  })

  test('edits go along with a section that the source moves, and so do links to it', async () => {
    const edit = ({ replace }) => {
      replace('src/beds.md', 'hang it up.', 'hang it high.\n\nBuy good ones.')
      replace('src/index.md', /$/, '\nRead [this](beds.md#hoses).\n')
    }
    const after = manual(para(LONG) + HOSES, para('Turn the beds over once in every spring.'))
    const { files, pump } = await follow(manual(para(LONG)), edit, after)
    expect(pump).toContain(
      '{#hoses}\n\nCoil each hose after use, and hang it high.\n\nBuy good ones.\n',
    )
    expect(files['src/beds.md']).not.toContain('hose')
    expect(files['src/index.md']).toContain('[this](pump.md#hoses)')
  })

  test.each([
    ['mdbook', 'src/', 'SUMMARY.md', '(well.md)'],
    ['github', '', 'README.md', '(well.md)'],
    ['myst', '', 'index.md', '\nwell\n'],
  ])(
    '%s: an edited page follows the source to its new name, and a new page is listed',
    async (target, top, contents, entry) => {
      const after = manual(
        para(LONG),
        undefined,
        chapter(para('Dig it deep.'), 'Shed', 'id="shed"'),
      ).replace('"pump"', '"well"')
      const edit = ({ replace }) => replace(`${top}pump.md`, 'tray', 'pot')
      const { files, merge, out, now } = await follow(manual(para(LONG)), edit, after, { target })
      expect(files[`${top}well.md`]).toContain('let the pot stand')
      expect(files[top + contents]).toContain(entry)
      expect(files[top + contents]).toContain(entry.replace('well', 'shed'))
      expect(merge.files).toContainEqual({
        path: `${top}well.md`,
        status: 'moved',
        movedFrom: `${top}pump.md`,
      })
      expect(existsSync(join(out, top, 'pump.md'))).toBe(false)
      expect(
        (await audit(now, out)).messages.filter(({ fatal }) => fatal).map(({ ruleId }) => ruleId),
      ).toEqual(['lost-text'])
    },
  )

  test('a new page of a Sphinx project is listed beside one that people have moved', async () => {
    const edit = ({ move, replace }) => {
      move('beds.md', 'outside/beds.md')
      replace('index.md', '\nbeds\n', '\noutside/beds\nnotes\n')
    }
    const after = manual(para(LONG), undefined, chapter(para('Dig it deep.'), 'Shed', 'id="shed"'))
    const { files } = await follow(manual(para(LONG)), edit, after, { target: 'myst' })
    expect(files['index.md']).toContain('\npump\noutside/beds\nnotes\nshed\n```')
  })

  test.each(['mdbook', 'myst'])('%s: kept includes and variables follow', async (target) => {
    const source = (version, advice) => ({
      'book.xml': `<!DOCTYPE book [<!ENTITY version "${version}">]>${manual(`${para(LONG)}${para('Use &version; only.')}<xi:include href="advice.xml"/>`, '<xi:include href="advice.xml"/>')}`,
      'advice.xml': para(
        `Wear ${advice} when you work, and wash your hands when you have done. ${LONG}`,
      ),
    })
    const edit = ({ replace }) => replace('_includes/advice.md', 'hands', 'tools')
    const options = { target, includes: 'keep', variables: ['version'] }
    const { files } = await follow(source('1.4', 'gloves'), edit, source('2.7', 'boots'), options)
    expect(files['_includes/advice.md']).toBe(
      `Wear boots when you work, and wash your tools when you have done. ${LONG}\n`,
    )
    expect(files['_includes/version.txt'] ?? files['conf.py']).toContain('2.7')
  })
})

describe('images', () => {
  const source = (images) => ({
    'book.xml': manual(
      para(LONG) +
        Object.keys(images)
          .map(
            (name) =>
              `<mediaobject><imageobject><imagedata fileref="${name}"/></imageobject></mediaobject>`,
          )
          .join(''),
    ),
    ...images,
  })

  test('they are added, removed, and replaced where people have put them', async () => {
    const edit = ({ move, replace }) => {
      move('src/a.png', 'src/pictures/valve.png')
      replace('src/pump.md', 'a.png', 'pictures/valve.png')
    }
    const { files, pump } = await follow(
      source({ 'a.png': 'one', 'b.png': 'second' }),
      edit,
      source({ 'a.png': 'three', 'c.png': 'four' }),
    )
    const images = Object.entries(files).filter(([path]) => path.endsWith('.png'))
    expect(images).toEqual([
      ['src/c.png', 'four'],
      ['src/pictures/valve.png', 'three'],
    ])
    expect(pump).toContain('![](pictures/valve.png)\n\n![](c.png)\n')
  })

  test("the source's copy does not replace a file of the book", async () => {
    const edit = ({ out }) =>
      put(out, { 'src/a.png': 'ours', 'src/a.from-source.png': 'also ours' })
    const { files } = await follow(source({ 'a.png': 'one' }), edit, source({ 'a.png': 'theirs' }))
    expect([files['src/a.from-source.png'], files['src/a.from-source-2.png']]).toEqual([
      'also ours',
      'theirs',
    ])
  })

  test('where both sides have changed one, both are kept', async () => {
    const edit = ({ out }) => put(out, { 'src/a.png': 'ours' })
    const { files, exitCode } = await follow(
      source({ 'a.png': 'one' }),
      edit,
      source({ 'a.png': 'theirs' }),
    )
    expect([exitCode, files['src/a.png'], files['src/a.from-source.png']]).toEqual([
      1,
      'ours',
      'theirs',
    ])
  })
})

describe('conflicts', () => {
  test('markers stand around the one line, and the message names both places', async () => {
    const lines = 'Prime the pump.\nOpen the red valve.\nWait a minute.'
    const after = manual(`\n${para(lines.replace('red', 'green').replace('a minute', 'an hour'))}`)
    const { pump, exitCode, merge, out, now } = await follow(
      manual(para(lines)),
      onPump('red', 'blue'),
      after,
    )
    expect(pump).toBe(
      'Prime the pump.\n<<<<<<< the book\nOpen the blue valve.\n=======\nOpen the green valve.\n>>>>>>> book.xml:2\nWait an hour.\n',
    )
    expect(exitCode).toBe(1)
    expect(merge.conflicts).toEqual([
      { file: join(out, 'src/pump.md'), line: 4, source: `${join(now, 'book.xml')}:2` },
    ])
  })

  test.each([
    ['an edited paragraph', 'hang it up', 'hang it high'],
    ['a rewritten paragraph', /Coil.*/, 'Never leave them lying about.'],
    ['a section with a paragraph of their own', /$/, '\nBuy good ones.\n'],
  ])('the source removes %s', async (_, from, to) => {
    const after = manual(para(LONG), para('Turn the beds over once in every spring.'))
    const { files, exitCode } = await follow(
      manual(para(LONG)),
      ({ replace }) => replace('src/beds.md', from, to),
      after,
    )
    expect(exitCode).toBe(1)
    expect(/<{7}.*={7}/s.exec(files['src/beds.md'])[0]).toContain(to.trim())
    expect(files['src/beds.md']).not.toContain('## All on hoses')
  })

  test.each([
    ['paragraph', ({ replace }) => replace('src/beds.md', /\nCoil.*\n/, '')],
    ['page', ({ out }) => rmSync(join(out, 'src/beds.md'))],
  ])('the source changes a %s that people have removed', async (_, edit) => {
    const { files } = await follow(
      manual(para(LONG)),
      edit,
      manual(para(LONG)).replace('Coil', 'Drain'),
    )
    expect(files['src/beds.md']).toMatch(/<{7} the book\n={7}\n+Drain each hose.*\n>{7}/)
  })

  test('a page of their own stands where the source adds one', async () => {
    const after = manual(para(LONG), undefined, chapter(para('Dig it deep.'), 'Shed', 'id="shed"'))
    const { files } = await follow(
      manual(para(LONG)),
      ({ out }) => put(out, { 'src/shed.md': '# Notes\n' }),
      after,
    )
    expect(files['src/shed.md']).toMatch(
      /^<{7} the book\n# Notes\n={7}\n# Shed.*Dig it deep\.\n>{7}/s,
    )
  })

  test('a link of their own to what the source removes is named', async () => {
    const after = manual(para(LONG), para('Turn the beds over once in every spring.'))
    const { messages, exitCode } = await follow(
      manual(para(LONG)),
      onPump(/$/, '\nSee [it](beds.md#hoses).\n'),
      after,
    )
    expect(exitCode).toBe(0)
    expect(messages).toMatchObject([
      { ruleId: 'merge', line: 5, reason: expect.stringContaining('beds.md#hoses') },
    ])
  })
})

test.each([
  [
    'another manual',
    {
      'base/book.xml': `<book><title>Stars</title>${chapter(para('Orion rises late.'), 'Winter')}</book>`,
    },
    'base',
    {},
  ],
  ['the book itself', {}, 'book', {}],
  ['no file', {}, 'nothing', {}],
  ['for another target', {}, 'doc', { target: 'myst' }],
])('a base that is %s gets one error, and nothing is written', async (_, files, base, options) => {
  const root = folder({ 'doc/book.xml': manual(para(LONG)), ...files })
  const [doc, out] = [join(root, 'doc'), join(root, 'book')]
  await migrate(doc, { out })
  const before = snapshot(root)
  const errors = await errorsOf(migrate(doc, { ...options, out, base: join(root, base) }))
  expect(errors.map(({ ruleId }) => ruleId)).toEqual(['base'])
  expect(snapshot(root)).toEqual(before)
})
