import { join } from 'node:path'
import { expect, test } from 'vitest'
import { byOpenSp, byReader } from '../support/esis.js'
import { folder } from '../support/index.js'
import { sgmlGrammar } from '../support/sgml-grammar.js'
import { SAMPLES } from '../support/sgml-samples.js'

// With --update, this writes the grammar anew.
test('the SGML grammar is that of the DocBook DTDs', async () => {
  await expect(sgmlGrammar()).toMatchFileSnapshot('../../src/stages/read/syntax/sgml/grammar.json')
})

test.each(SAMPLES)('%s are read as OpenSP reads them', (_, files) => {
  const path = join(folder(files), 'a.sgml')
  expect(byReader(path)).toEqual(byOpenSp(path))
})
