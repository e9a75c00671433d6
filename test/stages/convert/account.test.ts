// Every element gives output, or is one that readers never see, or is named.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CATALOGUE_DATA } from '../../../src/base/docbook/elements.js'
import { convertString } from '../../../src/index.js'
import { chapter, read } from '../../support/index.js'
import { runs } from '../../support/properties.js'

const STANDARD = read('test/support/docbook-elements.txt').trim().split(/\s+/)
const NEVER_SEEN = /(?<=^Readers never see these elements:\n\n)[\s\S]*?\n\n/m
  .exec(read('docs/output.md'))[0]
  .match(/(?<=`)\w+(?=`)/g)
const parents = fc.constantFrom(...STANDARD.filter((name) => !NEVER_SEEN.includes(name)), 'own')
const children = fc.oneof(parents, fc.constantFrom('own', 'x:own', 'para', 'emphasis'))

test('known and unknown elements, empty or not, under any parent', async () => {
  const child = fc.tuple(children, fc.constantFrom('text', 'text', 'says', 'fileref'))
  const property = fc.asyncProperty(
    parents,
    fc.array(child, { minLength: 1, maxLength: 3 }),
    async (parent, all) => {
      const lines = all.map(([name, form], index) =>
        form === 'text' ? `<${name}>w${index}w</${name}>` : `<${name} ${form}="w${index}w"/>`,
      )
      const xml = chapter(`<${parent}>\n${lines.join('\n')}\n</${parent}>`)
      const { markdown, messages } = await convertString(xml, { verify: true })
      const unaccounted = lines.filter((_, index) => {
        const isNamed = messages.some(
          ({ line, reason, fatal }) =>
            fatal === false && (line === index + 2 || reason.includes(`w${index}w`)),
        )
        // An element that gives output of its own may have attributes that are only counted.
        const isCounted =
          all[index][1] === 'says' &&
          (!/own$/.test(all[index][0]) || CATALOGUE_DATA.has(parent) || parent === 'alt') &&
          messages.some(({ ruleId }) => ruleId === 'not-carried')
        return !markdown.includes(`w${index}w`) && !isNamed && !isCounted
      })
      expect(unaccounted, `${xml}\n${markdown}`).toEqual([])
      const lost = messages.filter(({ fatal, ruleId }) => fatal && ruleId === 'lost-text')
      // An address cannot be made of blocks.
      if (parent !== 'email') expect(lost.map(String), `${xml}\n${markdown}`).toEqual([])
    },
  )
  await fc.assert(property, { ...runs, numRuns: runs.numRuns * 4 })
})
