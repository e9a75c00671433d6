// The book is split, joined, reshaped and respelled while the source changes. A clean merge must
// then show, section by section, what the new conversion shows when it is reshaped in the same way.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { audit, migrate } from '../../../src/index.js'
import { folder, put, snapshot } from '../../support/index.js'
import { runs } from '../../support/properties.js'
import { editSource, manualOf, randomManual } from '../../support/random-edits.js'
import { rearranged, reshaped, respelled, sectionsIn } from '../../support/restructure.js'

const faults = vi.hoisted(() => ({ spoil: undefined, isUnchecked: false }))

vi.mock('../../../src/tools/merge/align.js', async (original) => {
  const { Alignment } = await original()
  return {
    Alignment: class extends Alignment {
      constructor(...all) {
        super(...all)
        faults.spoil?.(this, all)
      }
    },
  }
})
vi.mock('../../../src/tools/merge/check/index.js', async (original) => {
  const { checkMerge } = await original()
  return { checkMerge: (...all) => (faults.isUnchecked ? [] : checkMerge(...all)) }
})

const seeds = fc.sample(fc.noBias(fc.nat(10 ** 6)), {
  ...runs,
  numRuns: Math.ceil(runs.numRuns / 4),
})

/** Returns a function that merges into a fresh copy of the edited book, and says how that went. */
async function scenario(seed, target) {
  const manual = randomManual(seed, { hasTwins: true })
  const root = folder({ 'old/book.xml': manualOf(manual) })
  const [old, now, out, fresh] = ['old', 'new', 'book', 'fresh'].map((name) => join(root, name))
  editSource(manual)
  put(now, { 'book.xml': manualOf(manual) })
  await migrate(old, { target, out })
  await migrate(now, { target, out: fresh })
  const base = snapshot(out)
  const book = respelled(rearranged(reshaped(base, seed), manual), manual)
  const wanted = sectionsIn(reshaped(snapshot(fresh), seed, base))
  return async () => {
    rmSync(out, { recursive: true })
    put(out, book)
    const { exitCode } = await migrate(now, { target, out, base: old })
    if (exitCode) return 'conflict'
    const found = sectionsIn(snapshot(out))
    const { messages: findings } = await audit(now, out, { target })
    const isBroken = findings.some(({ ruleId }) => /^broken-/.test(ruleId))
    const isRight = Object.keys({ ...found, ...wanted }).every(
      (id) => String(found[id]) === String(wanted[id]),
    )
    return isRight && !isBroken ? 'right' : 'wrong'
  }
}

/** Makes the aligner forget a block near a change of the source, or swap it with its twin or any other. */
function spoiler(seed) {
  let changed = null
  return ({ sideOf, baseOf }, [base]) => {
    const blocks = base.flatMap((page) => page.blocks)
    if (!changed) {
      const next = (block) => block.page.blocks[block.index + 1]
      const isChanged = (block) =>
        sideOf.get(block)?.text !== block.text ||
        next(sideOf.get(block)) !== sideOf.get(next(block))
      changed = blocks.filter(isChanged)
      return
    }
    const paired = changed.filter((block) => sideOf.has(block) && block.kind !== 'file')
    const block = paired[seed % paired.length]
    const rivals = blocks.filter(
      (other) => other !== block && other.kind === block?.kind && sideOf.has(other),
    )
    const rival = rivals.find(({ gist }) => gist === block.gist) ?? rivals[seed % rivals.length]
    changed = null
    if (!rival) return
    const [own, other] = [sideOf.get(block), sideOf.get(rival)]
    if (seed % 3 === 0) {
      sideOf.delete(block)
      baseOf.delete(own)
      return
    }
    sideOf.set(block, other).set(rival, own)
    baseOf.set(other, block).set(own, rival)
  }
}

describe.each(['mdbook', 'myst'])('%s', (target) => {
  test('a merge into a restructured book is right, or else a conflict', async () => {
    const results = { right: [], conflict: [], wrong: [] }
    for (const seed of seeds) results[await (await scenario(seed, target))()].push(seed)
    if (process.env.FUZZ_RUNS)
      console.log(target, results.right.length, 'right,', results.conflict.length, 'conflicts')
    expect(results.wrong).toEqual([])
    // Markers around everything would pass that too.
    expect(results.right.length).toBeGreaterThan(0.6 * seeds.length)
  })

  test('the check catches what a spoilt aligner gets wrong', async () => {
    const [caught, missed] = [[], []]
    for (const seed of seeds) {
      const merge = await scenario(seed, target)
      Object.assign(faults, { spoil: spoiler(seed), isUnchecked: true })
      const isWrong = (await merge()) === 'wrong'
      faults.isUnchecked = false
      if (isWrong) ((await merge()) === 'wrong' ? missed : caught).push(seed)
      faults.spoil = undefined
    }
    if (process.env.FUZZ_RUNS)
      console.log(target, caught.length, 'caught,', missed.length, 'missed')
    expect(missed).toEqual([])
    expect(caught.length).toBeGreaterThan(0.15 * seeds.length)
  })
})
