// What the old build published, as the real programs now make it from the Markdown.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { book, chapter, folder, para, read, SAMPLE } from '../support/index.js'
import { bySphinx, run } from './build.js'

async function pdfText(input) {
  const built = await bySphinx(input, 'latex', { captions: 'numbered' })
  const name = readdirSync(built).find((each) => each.endsWith('.tex'))
  const { status, stdout } = spawnSync(
    'latexmk',
    ['-pdf', '-dvi-', '-ps-', '-interaction=nonstopmode', name],
    { cwd: built, encoding: 'utf8' },
  )
  expect(status, stdout.slice(-2000)).toBe(0)
  expect(stdout).not.toContain('Missing character')
  return run(['pdftotext', '-layout', name.replace(/tex$/, 'pdf'), '-'], built)
}

test('the sample becomes a PDF', { timeout: 300_000 }, async () => {
  expect(await pdfText(SAMPLE)).toMatch(/Part I\s+User Guide[\s\S]*Figure 1[\s\S]*cairn-snap/)
})

test('in a PDF, only chapters are numbered, and appendices have letters', {
  timeout: 300_000,
}, async () => {
  const matter = (name, title) => `<${name}><title>${title}</title>${para('a')}</${name}>`
  const example =
    '<example id="e"><title>Digging</title><para>So:</para><screen>dig <co/></screen></example>'
  const part = `<part><title>Work</title>${chapter(para('See <xref linkend="e"/>.') + example)}</part>`
  const info = '<info><productnumber>3.2</productnumber></info>'
  const text = await pdfText(
    folder({
      'a.xml': book(info + matter('preface', 'Before') + part + matter('appendix', 'After')),
    }),
  )
  expect(text).toMatch(
    /Release 3\.2[\s\S]*\n *Before +\d+\s+I +Work +\d+\s+1 +Pump +\d+\s+A +After/,
  )
  expect(text).toMatch(/See Example 1\.[\s\S]*Example 1: Digging/)
})

test('the sample becomes an EPUB that epubcheck accepts', { timeout: 300_000 }, async () => {
  const built = await bySphinx(SAMPLE, 'epub')
  const name = readdirSync(built).find((each) => each.endsWith('.epub'))
  expect(run(['java', '-jar', '/usr/share/java/epubcheck.jar', name], built)).toContain('0 errors')
})

test('Sphinx leads an old address, with its fragment, to its new place', async () => {
  const sections = `<section><title>A</title></section><section id="b"><title>B</title><para id="c">c</para></section>`
  const built = await bySphinx(
    folder({ 'a.xml': book(chapter(sections, 'Pump', 'id="pump"')) }),
    'html',
    { redirects: ['chunked', 'single-page'] },
  )
  const follow = (page, hash) => {
    const [script] = /\{\s*const table[\s\S]*?\n\}/.exec(read(built, page))
    const went = []
    runInNewContext(script, { location: { hash, replace: (to) => went.push(to) } })
    return went.join()
  }
  expect([
    follow('b.html', ''),
    follow('b.html', '#c'),
    follow('index.html', '#c'),
    follow('index.html', ''),
  ]).toEqual(['pump.html#b', 'pump.html#c', 'pump.html#c', ''])
})
