import { expect, test } from 'vitest'
import { sgmlGrammar } from '../support/sgml-grammar.js'

test('the SGML grammar is that of the DocBook DTDs', async () => {
  await expect(sgmlGrammar()).toMatchFileSnapshot('../../src/read/syntax/sgml/grammar.json')
})
