/** A file in which a conversion differs from a golden folder. */
export interface Difference {
  /** Relative to the golden folder. */
  path: string
  /** `new` if the golden folder lacks the file, `missing` if the conversion does. */
  status: 'changed' | 'new' | 'missing'
  /** What `git apply` takes to bring the golden file up to date. */
  patch: string
}
