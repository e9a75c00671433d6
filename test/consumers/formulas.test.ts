// Formulas as Chromium lays them out.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { convertString } from '../../src/index.js'
import { folder, para } from '../support/index.js'
import { createRenderer } from '../support/render.js'
import { openBrowser } from './browser.js'

/** The release of MathJax that mdBook loads, from Debian's libjs-mathjax. */
const MATHJAX = 'file:///usr/share/javascript/mathjax/MathJax.js?config=TeX-AMS-MML_HTMLorMML'

async function withMathJax(html) {
  const page = await openBrowser()
  const root = folder({
    'a.html': `<meta charset="utf-8"><script src="${MATHJAX}"></script>${html}`,
  })
  await page.goto(String(pathToFileURL(join(root, 'a.html'))))
  await page.evaluate(() => new Promise((done) => MathJax.Hub.Register.StartupHook('End', done)))
  return page
}

test('the list of TeX commands is that of MathJax', async () => {
  const page = await withMathJax('\\(x\\)')
  const names = await page.evaluate(() => {
    const { mathchar0mi, mathchar0mo, mathchar7, delimiter, macros } =
      MathJax.InputJax.TeX.Definitions
    return [mathchar0mi, mathchar0mo, mathchar7, macros]
      .flatMap(Object.keys)
      .concat(Object.keys(delimiter).flatMap((name) => (name[0] === '\\' ? name.slice(1) : [])))
  })
  const sorted = [...new Set(names.filter((name) => /^[a-z]+$/i.test(name)))].sort()
  await expect(`${JSON.stringify(sorted)}\n`).toMatchFileSnapshot(
    '../../src/stages/read/docbook/tex-commands.json',
  )
})

test("MathJax draws a formula with the manual's own macros", async () => {
  const root = folder({
    'own.sty':
      '\\newcommand{\\half}[1]{\\frac{#1}{\\two}}\n\\def\\two{2}\n\\DeclareMathOperator{\\flow}{flow}',
  })
  const xml = para('<inlineequation><alt role="tex">\\half{\\flow x}</alt></inlineequation>')
  const { markdown } = await convertString(xml, { path: join(root, 'a.xml') })
  const page = await withMathJax(createRenderer()(markdown))
  const text = await page.locator('.MJX_Assistive_MathML mfrac').textContent()
  expect(text.replace(/[^a-z\d]/g, '')).toBe('flowx2')
})

const X = '<mi>x</mi>'

test.each([
  [`<mfenced>${X}</mfenced>`, `<mrow>${X}</mrow>`],
  [`<mfenced open="" close="" separators=";">${X}${X}</mfenced>`, `<mrow>${X}${X}</mrow>`],
  [`<menclose notation="radical">${X}</menclose>`, X],
  [`<menclose notation="box">${X}</menclose>`, `<menclose notation="top">${X}</menclose>`],
  [
    `<menclose notation="updiagonalstrike">${X}</menclose>`,
    `<menclose notation="downdiagonalstrike">${X}</menclose>`,
  ],
  [`<mstyle mathvariant="bold"><mn>2</mn></mstyle>`, '<mn>2</mn>'],
  ['<mi mathvariant="double-struck">R</mi>', '<mi>R</mi>'],
  ['<ms>a</ms>', '<mtext>a</mtext>'],
])('%s does not look like %s', async (...formulas) => {
  const page = await openBrowser()
  const pictures = []
  for (const formula of formulas) {
    const xml = para(
      `<inlineequation><math xmlns="http://www.w3.org/1998/Math/MathML">${formula}</math></inlineequation>`,
    )
    await page.setContent(createRenderer()((await convertString(xml)).markdown))
    pictures.push(await page.screenshot())
  }
  expect(pictures[0].equals(pictures[1])).toBe(false)
})
