// What a reviewer is shown of a golden difference.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { book, chapter, folder, migrate, put, read } from '../../support/index.js'

const SAME = '<para>Skim the leaves each week.</para>'
const FILES = {
  'doc/book.xml': book(`
<chapter id="care"><title>Care</title>
${SAME}
<para>Cut the reeds
  when they turn brown,
  and burn them.</para>
<xi:include href="shared.xml"/>
<screen>drain --slowly
drain --fully</screen>
<para>Then see <ulink url="https://example.org/a">the calendar</ulink>.</para>
<para>Skim the leaves each day.</para>
<para>Break the ice in winter.</para>
</chapter>
${chapter('<xi:include href="shared.xml"/>')}`),
  'doc/shared.xml':
    '<note>\n<para>Never wade in alone, however shallow it looks.</para>\n<para>Fish bite.</para>\n</note>',
}

function reviewed(settings = {}) {
  const root = folder({ ...FILES, 'doc/migrate.json': JSON.stringify(settings) })
  const run = (...args) =>
    migrate(root, ['doc', '--golden', 'golden', ...args], {
      env: { GITHUB_STEP_SUMMARY: join(root, 'job.md') },
    })
  run('--update')
  return { root, run }
}

test.each([
  ['book', 'brown', 'yellow', 5],
  ['book', '--fully', '--at-once', 9],
  ['book', 'example.org/a', 'example.org/b', 10],
  ['book', 'each day', 'each week', 11],
  ['book', '<para>Skim the leaves each day.</para>', '', 12],
  ['shared', 'bite', 'nibble', 3],
])('in %s.xml, a change of %s is annotated at its line', (name, from, to, line) => {
  for (const settings of [{}, { style: 2, includes: 'keep' }]) {
    const { root, run } = reviewed(settings)
    const path = `doc/${name}.xml`
    put(root, { [path]: FILES[path].replace(from, to) })
    const places = run('--format', 'github').stdout.match(/(?<=^::error file=).*?line=\d+/gm)
    expect([...new Set(places)]).toEqual([`${path},line=${line}`])
  }
})

test('a page that moved is a rename in the patch, the summary and the report', () => {
  const { root, run } = reviewed()
  put(root, { 'doc/migrate.json': '{"rename": {"care.md": "pond/upkeep.md"}}' })
  const { stdout, stderr } = run('--report', 'r.html')
  expect(stdout).toContain('rename from golden/src/care.md\nrename to golden/src/pond/upkeep.md\n')
  expect(stdout).not.toContain('Cut the reeds')
  expect(stderr).toContain('1 moved')
  expect(read(root, 'r.html')).toContain(
    '<span>moved</span> <b>src/care.md → src/pond/upkeep.md</b>',
  )
  expect(JSON.parse(run('--format', 'json').stdout).differences).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ path: 'src/care.md', status: 'missing' }),
      expect.objectContaining({ status: 'new', movedFrom: 'src/care.md' }),
    ]),
  )
})

test('the checksums are in the patch, and not in the log or the summary of a job', () => {
  const { root, run } = reviewed()
  put(root, { 'doc/book.xml': FILES['doc/book.xml'].replace('brown', 'red') })
  const texts = [run().stdout, run('--format', 'github').stdout, read(root, 'job.md')]
  expect(texts.map((text) => text.includes('.docbook-migrate-golden.json'))).toEqual([
    true,
    false,
    false,
  ])
})

test('with no golden folder, one line says how to make it', () => {
  expect(migrate(folder(FILES), ['doc', '--golden', 'golden'])).toEqual({
    status: 1,
    stdout: '',
    stderr:
      'There are no golden files at golden yet. To make them: migrate doc --golden golden --update\n',
  })
})

test('the documented job fails on a dangling cross-reference, even once the diff is accepted', () => {
  const root = folder({ 'doc/a.xml': book(chapter('<para><xref linkend="gone"/></para>')) })
  const args = /docbook-migrate (doc\/ --golden.*?report\.html)/s
    .exec(read('docs/review.md'))[1]
    .split(/\s+/)
  migrate(root, [...args, '--update'])
  expect(migrate(root, args)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('missing-target'),
  })
})
