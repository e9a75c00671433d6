import { expect, test } from 'vitest'
import { convertManual } from '../../src/index.js'
import { isGenerated as isOurToml } from '../../src/targets/mdbook/book-toml.js'
import { isGenerated as isOurConf } from '../../src/targets/myst/python.js'
import { SAMPLE } from '../support/index.js'

test.each([
  ['myst', 'conf.py', isOurConf, 'html_theme = "furo"'],
  ['myst', 'conf.py', isOurConf, '    app.add_css_file("own.css")'],
  ['mdbook', 'book.toml', isOurToml, 'default-theme = "navy"'],
])("%s's %s is known for ours until someone adds to it", async (target, name, isOurs, line) => {
  const { files } = await convertManual(SAMPLE, {
    target,
    captions: 'numbered',
    redirects: ['chunked'],
  })
  expect([isOurs(files.get(name)), isOurs(`${files.get(name)}${line}\n`)]).toEqual([true, false])
})
