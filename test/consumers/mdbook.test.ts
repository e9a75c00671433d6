import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { buildBook, VERSIONS } from '../../scripts/mdbook.js'
import { escapeHtml } from '../../src/base/web/html.js'
import { convertManual } from '../../src/index.js'
import { chapter, folder, migrate, read, SAMPLE } from '../support/index.js'
import { readRendered } from '../support/render.js'
import { openBrowser } from './browser.js'

function built(version, input, flags = []) {
  const root = folder()
  expect(migrate(root, [input, '--out', 'book', ...flags]).status).toBe(0)
  expect(buildBook(version, join(root, 'book'), join(root, 'html'))).toEqual([])
  return join(root, 'html')
}

const mainOf = (...path) => /<main>(.*)<\/main>/s.exec(read(...path))[1]

describe.each(VERSIONS)('mdBook %s', (version) => {
  test('builds every construct with no warning', () => {
    const html = built(version, resolve('test/constructs'), ['--keep-comments'])
    expect(mainOf(html, 'cross-references/input.html')).toContain('href="#odd%2Emd"')
    expect(mainOf(html, 'footnotes/input.html').match(/"footnote-reference"/g)).toHaveLength(4)
  })

  test('shows awkward text as it is written', () => {
    const texts = [
      '--flag "q" it\'s ...',
      '{{#include x}}',
      ': colon',
      'a ~b~ c',
      '[x] [^1] [a](b) [c]: d',
      'set {#a}',
      'C #',
      '1. 2',
      '<b> &amp; $x$ \\',
      '*a* _b_ | c',
    ]
    const sections = texts
      .map(escapeHtml)
      .map(
        (text) =>
          `<section><title>${text}</title><para>${text}</para><screen>${text}</screen></section>`,
      )
    const html = built(version, folder({ 'a.xml': chapter(sections.join('')) }))
    const shown = readRendered('', '', mainOf(html, 'a.html')).text.trim()
    expect(shown).toBe(`Pump ${texts.map((text) => `${text} ${text} ${text}`).join(' ')}`)
  })

  test('redirects every address that DocBook XSL publishes', async () => {
    const old = folder()
    const styles = '/usr/share/xml/docbook/stylesheet/docbook-xsl-ns/html'
    const xslt = (...args) =>
      execFileSync(
        'xsltproc',
        [
          '--nonet',
          '--xinclude',
          '--param',
          'use.id.as.filename',
          '1',
          ...args,
          join(SAMPLE, 'manual.xml'),
        ],
        { stdio: 'pipe' },
      )
    xslt('--output', `${old}/`, `${styles}/chunk.xsl`)
    const pages = readdirSync(old).map((name) => [name, read(old, name)])
    pages.push(['index.html', String(xslt(`${styles}/docbook.xsl`))])
    // The stylesheets make up ids such as idm42, which change from run to run.
    const addresses = pages.flatMap(([name, text]) =>
      [...text.matchAll(/<a name="(?!id[mp]?\d|ftn\.)([^"]+)"/g)].map(([, id]) => [name, id]),
    )
    expect(addresses.length).toBeGreaterThan(40)

    const html = built(version, SAMPLE, ['--redirects', 'chunked', '--redirects', 'single-page'])
    // The sample's style has no anchor at the top of a page. Style 1 shows which page that is.
    const { files } = await convertManual(SAMPLE, { style: 1 })
    const tops = new Map(
      [...files].map(([path, text]) => [/^# .*\{#(.*)\}/.exec(String(text))?.[1], path]),
    )
    const page = await openBrowser()
    for (const [name, id] of addresses) {
      await page.goto('about:blank')
      await page.goto(`${pathToFileURL(join(html, name))}#${id}`, { waitUntil: 'commit' })
      const top = tops.get(id)?.replace(/^src(.*)md$/, '$1html')
      const hasLanded = ([id, top]) =>
        location.pathname.endsWith(top) || document.querySelector(`main [id="${id}"]`)
      await page.waitForFunction(hasLanded, [id, top], { timeout: 20_000 })
    }
  })
})

test('mdBook 0.5 reads its own admonitions and definition lists', () => {
  const html = built('0.5.4', SAMPLE, ['--target', 'mdbook-0.5'])
  const page = mainOf(html, 'reference/cairn-snap.html')
  expect(page.match(/<dt/g)).toHaveLength(4)
  expect(page).toMatch(/<dd>(?:(?!<\/dd>).)*<pre>.*<dd>(?:(?!<\/dd>).)*blockquote-tag-caution/s)
  expect(page).not.toMatch(/\[!|<p>:/)
  built('0.5.4', resolve('test/constructs'), ['--target', 'mdbook-0.5'])
})
