// lowdown must read in generated reference pages what cmark-gfm reads.
import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { Parser } from 'htmlparser2'
import { expect, test } from 'vitest'
import { convertString } from '../../src/index.js'
import { blocks } from '../support/documents.js'
import { para, refentry } from '../support/index.js'
import { runs } from '../support/properties.js'

const GFM = ['cmark-gfm', '--unsafe', '-e', 'table', '-e', 'strikethrough', '-e', 'footnotes']
const LOWDOWN = ['lowdown', '--html-no-skiphtml', '--html-no-escapehtml', '--html-no-head-ids']

/** The text less its spaces, and where each item and cell starts and ends. lowdown curls quotation marks. */
function readBy([program, ...flags], input) {
  const html = execFileSync(program, flags, { input, encoding: 'utf8' }).replace(
    /<sup (class="footnote-ref"|id="fnref).*?<\/sup>|<a href="#fnref.*?<\/a>/g,
    '',
  )
  let seen = ''
  const isKept = (tag) => /^(li|t[dh])$/.test(tag)
  const parser = new Parser({
    onopentag: (tag, { start = '1' }) => {
      seen += isKept(tag) ? `⟦` : tag === 'ol' ? `⟨${start}⟩` : ''
    },
    onclosetag: (tag) => {
      seen += isKept(tag) ? '⟧' : ''
    },
    ontext: (text) => {
      seen += text
    },
  })
  parser.end(html)
  return seen
    .replaceAll('http://www.', 'www.')
    .replace(/[\s\x85]/g, '')
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
}

test('lowdown and cmark-gfm read the same text, items and cells', async () => {
  for (const content of fc.sample(blocks, runs)) {
    // MathML gets a warning, and cmark-gfm itself misreads `[\^`.
    const fair = content
      .replaceAll(/mml:m\w+/g, 'phrase')
      .replaceAll('[^1]', '1')
      .replace(/\[+\^/g, '^')
    const { markdown } = await convertString(refentry('home', 1, fair), { manHeadings: true })
    const body = markdown.slice(markdown.indexOf('# Use'))
    expect(readBy(LOWDOWN, body), body).toBe(readBy(GFM, body))
  }
})

const item = (content) => `<listitem>${content}</listitem>`
const steps = (attributes, ...texts) =>
  `<orderedlist ${attributes}>${texts.map((text) => item(para(text))).join('')}</orderedlist>`

test.each([
  [`<tip>${para('Oil it.')}</tip>`, /Tip\s+Oil it/, 'github'],
  [`<caution><title>Hot</title>${para('Wait.')}</caution>`, /Caution\s+Hot\s+Wait/, 'mdbook-0.5'],
  [para('<emphasis>a <emphasis role="bold">b</emphasis></emphasis> c'), /\n +a b c\n/],
  [para('<emphasis role="bold"><replaceable>a</replaceable> b</emphasis> c'), /\n +a b c\n/],
  [para('[<option>-a</option>]\n(b) and c[1] (d)'), /\[.a\] \(b\) and c\[1\] \(d\)/],
  [para('60<footnote><para>More.</para></footnote> turns'), /60\[1\] turns/],
  [steps('startingnumber="0"', 'a', 'b', 'c'), /0\. a\s+1\. +b\s+2\. +c/],
  [steps('', 'a') + steps('', 'b') + steps('', 'c'), /1\. +a\s+1\. +b\s+1\. +c/],
  [`<itemizedlist>${item('<screen>dig</screen>')}</itemizedlist>`, /^[^>`]*dig/],
  [
    para(`<command>get "https://example.org/a" '<replaceable>b</replaceable>'</command>`),
    /get "https:..example.org.a" ['’]b/,
  ],
  [para('See https://example.org/*.txt'), /org\/\*\.txt/],
  [para('<phrase revisionflag="added">New.</phrase>'), /New\./],
])('lowdown shows %s', async (content, shown, target) => {
  const options = { manHeadings: true, verify: true, target }
  const { markdown, messages } = await convertString(refentry('rill', 1, content), options)
  const roff = execFileSync('lowdown', ['-sTman'], { input: markdown })
  const flags = ['-k', '-man', '-Tutf8', '-P-cbou']
  expect(execFileSync('groff', flags, { input: roff, encoding: 'utf8' })).toMatch(shown)
  expect(messages.filter(({ fatal }) => fatal).map(String)).toEqual([])
})
