import fc from 'fast-check'

// FUZZ_RUNS and FUZZ_SEED make a longer or a different search.
export const runs = {
  seed: Number(process.env.FUZZ_SEED ?? 20200722),
  numRuns: Number(process.env.FUZZ_RUNS ?? 250),
}

export const target = fc.constantFrom('mdbook', 'mdbook-0.5', 'github')

/** Strings put together from some pieces. */
export const stringsOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 9 }).map((each) => each.join(''))
