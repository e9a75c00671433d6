// What a target tells the merge.

export interface AddressForm {
  /** Matches the address alone. */
  pattern: RegExp
  /** What a text must hold for the pattern to match. Looking for that first is much quicker. */
  sign: string
  /** Where the pattern applies. By default, only in prose and not in code. */
  within?: 'anywhere' | 'pageList'
  /** Whether it is a path as it is, with no fragment and no percent-encoding. */
  isPath?: boolean
  /** The file extension that the address omits, such as `.md`. */
  extension?: string
}

/** What the merge needs to know of a target's Markdown, beyond how to parse it. */
export interface Following {
  addresses: AddressForm[]
  /** The language of a fence whose lines each name a page. */
  pageList?: string
  /** Whether `#name` finds its place on any page. */
  hasGlobalNames?: boolean
}
