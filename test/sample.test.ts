import { expect, test } from 'vitest'
import { compareWithGolden, convertManual } from '../src/index.js'

test('the sample manual matches golden/', async () => {
  const differences = await compareWithGolden(await convertManual('input'), 'golden')
  expect(differences.map(({ patch }) => patch).join('')).toBe('')
})

test.each(['mdbook', 'mdbook-0.5', 'github', 'myst'])(
  'the sample loses nothing for %s',
  async (target) => {
    for (const variation of [{}, { manHeadings: true, splitDepth: 2, wrap: 'none' }]) {
      const { messages } = await convertManual('input', { target, verify: true, ...variation })
      expect(
        messages
          .filter(({ ruleId }) => !/^(includes|man-page|not-carried)$/.test(ruleId))
          .map(String),
      ).toEqual([])
    }
  },
)
