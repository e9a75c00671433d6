// The `filterin` and `filterout` of an assembly's module, on top of those of the modules around it.

import { memo } from '../../../base/common/collections.js'
import { PROFILING } from '../../../base/docbook/vocabulary.js'
import type { Element } from '../../../base/model/tree.js'
import { splitValues } from './profile.js'

export class Filter {
  /** By attribute, whether each value that a filter names is in or out. */
  private readonly verdicts = new Map<string, Map<string, boolean>>()
  /** The attributes for which a `filterin` leaves out the values that it does not name. */
  private readonly exclusive = new Set<string>()

  constructor(
    filters: Element[] = [],
    private readonly outer?: Filter,
  ) {
    for (const { name, attributes } of filters) {
      for (const key of Object.keys(attributes).filter((each) => PROFILING.has(each))) {
        for (const value of splitValues(attributes[key] ?? '').filter(Boolean)) {
          const isIn = name === 'filterin'
          // A `filterin` that only undoes a `filterout` does not exclude the other values.
          if (isIn && this.verdictOn(key, value) !== false) this.exclusive.add(key)
          memo(this.verdicts, key, () => new Map<string, boolean>()).set(value, isIn)
        }
      }
    }
  }

  admits({ attributes }: Element): boolean {
    return Object.entries(attributes).every(([key, list]) => {
      if (!list || !PROFILING.has(key)) return true
      const verdicts = splitValues(list).map((value) => this.verdictOn(key, value))
      return verdicts.includes(true) || !(verdicts.includes(false) || this.isExclusive(key))
    })
  }

  private verdictOn(key: string, value: string): boolean | undefined {
    return this.verdicts.get(key)?.get(value) ?? this.outer?.verdictOn(key, value)
  }

  private isExclusive(key: string): boolean {
    return this.exclusive.has(key) || this.outer?.isExclusive(key) === true
  }
}
