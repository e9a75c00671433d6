import { execFileSync } from 'node:child_process'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { convertManual } from '../../src/index.js'
import { migrate, SAMPLE } from '../support/index.js'
import { createRenderer, readRendered, withoutAlertMarks } from '../support/render.js'

const EXTENSIONS = ['table', 'strikethrough', 'autolink', 'tagfilter', 'footnotes'].flatMap(
  (name) => ['-e', name],
)

test.each([SAMPLE, resolve('test/constructs')])(
  'cmark-gfm shows what the loss check sees in %s',
  async (input) => {
    const { files } = await convertManual(input, { target: 'github' })
    for (const [path, markdown] of [...files].filter(([name]) => name.endsWith('.md'))) {
      const html = execFileSync('cmark-gfm', ['--unsafe', ...EXTENSIONS], {
        input: markdown,
        encoding: 'utf8',
      })
      const withoutMarks = withoutAlertMarks(html).replace(
        /<sup class="footnote-ref">.*?<\/sup>|<a href="#fnref.*?<\/a>/g,
        '',
      )
      const theirs = readRendered(path, markdown, withoutMarks)
      const ours = readRendered(path, markdown, createRenderer('github')(markdown))
      expect([path, theirs.text, theirs.listings]).toEqual([path, ours.text, ours.listings])
      expect([...theirs.ids]).toEqual(
        expect.arrayContaining([...ours.ids].filter((id) => !/^fn\d/.test(id))),
      )
      expect(theirs.text).not.toContain('{#')
    }
  },
)

test('lowdown builds a man page from --man-headings', () => {
  const { stdout } = migrate('.', [
    join(SAMPLE, 'reference/cairn-snap.xml'),
    '--book',
    join(SAMPLE, 'manual.xml'),
    '--man-headings',
  ])
  const man = execFileSync('lowdown', ['-sTman', '-M', 'title=cairn-snap', '-M', 'section=1'], {
    input: stdout,
    encoding: 'utf8',
  })
  expect([...man.matchAll(/^\.SH\s(.*)/gm)].map(([, name]) => name.toUpperCase())).toEqual([
    'NAME',
    'SYNOPSIS',
    'DESCRIPTION',
    'OPTIONS',
    'SEE ALSO',
  ])
  expect(man).toMatch(/--skip.*pattern.*\n\.br\nLeaves out/)
  expect(man).not.toMatch(/\{#|<a |<!--|\\e\n/)
})
