// Answers questions about a manual's build from all of its files. The nearest file wins.

import { basename } from 'node:path'
import { groupBy, memo } from '../../../base/common/collections.js'
import type { Build, Fact } from '../../../base/model/build.js'
import { madeFrom } from '../files/templates.js'
import { FOR_MAN, literally, reference, UNKNOWN } from './facts.js'
import type { BuildFile } from './files.js'

const MOST_VARIABLES = 1000
const LONGEST_VALUE = 200

const keyOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '')

function patternFor(path: string): string {
  return `(?<![\\w.-])${literally(basename(madeFrom(path)))}(?![\\w-])`
}

/** A name that one file gives several values gets the one that a condition picks, which is not known. */
function tableOf(files: BuildFile[], field: 'variables' | 'replacements'): Map<string, Fact> {
  const table = new Map<string, Fact>()
  for (const file of files) {
    const pairs = (file[field] ?? []).filter(
      ([name, value]) => field === 'replacements' || value !== reference(name),
    )
    for (const [name, all] of groupBy(pairs, ([name]) => name)) {
      const [value = '', other] = new Set(all.map(([, each]) => each))
      if (!table.has(name))
        table.set(name, { value: other === undefined ? value : UNKNOWN, source: file.source })
    }
  }
  return table
}

export class BuildReader implements Build {
  private readonly variables: Map<string, Fact>
  private readonly replacements: Map<string, Fact>
  private readonly expanded = new Map<string, string>()
  readonly placeholders: Set<string>

  constructor(private readonly files: BuildFile[]) {
    this.variables = tableOf(files, 'variables')
    this.replacements = tableOf(files, 'replacements')
    this.placeholders = new Set([...this.replacements.keys()].filter((each) => each[0] !== '&'))
  }

  /** A fact with its variables expanded. Undefined if that needs the build to run. */
  private settled(fact: Fact | undefined): Fact | undefined {
    if (!fact || fact.value.length > LONGEST_VALUE) return undefined
    const value = fact.value.replace(/\$\{([\w.-]+)\}/g, (_, name) =>
      memo(this.expanded, name, () => {
        // A variable that refers to itself is unknown.
        this.expanded.set(name, UNKNOWN)
        return this.expanded.size < MOST_VARIABLES
          ? (this.settled(this.variables.get(name))?.value ?? UNKNOWN)
          : UNKNOWN
      }),
    )
    return value && !/[$\n]/.test(value) && value.length <= LONGEST_VALUE
      ? { ...fact, value }
      : undefined
  }

  /** Looks a variable up as loosely as people spell it: `PUMP_VERSION` for `pump-version`. */
  private variable(name: string): Fact | undefined {
    const [, fact] = [...this.variables].find(([each]) => keyOf(each) === keyOf(name)) ?? []
    return this.settled(this.variables.get(name) ?? fact)
  }

  get name(): Fact | undefined {
    return this.variable('project.name')
  }

  get brand(): Fact | undefined {
    return this.variable('publican.brand')
  }

  valueFor(missing: string): Fact | undefined {
    const spellings = [missing, `@${missing}@`, `@@${missing}@@`, `&${missing};`]
    const stated = spellings.map((each) => this.replacements.get(each)).find(Boolean)
    return stated ? this.settled(stated) : this.guess(missing)
  }

  /** Where no file says what replaces a name, only a version or the project's name is plain enough. */
  private guess(missing: string): Fact | undefined {
    const name = basename(missing).replace(/\.(xml|sgml|txt|ent)$/, '')
    // Only `version.xml` or `.sgml` is a number. `versions.xml` may be a whole page about versions.
    if (/\.(xml|sgml)$/.test(missing) && !/^version$/i.test(name)) return undefined
    if (/^(package|project)_?name$|^project$/i.test(name)) return this.name
    if (!/version|release/i.test(name)) return undefined
    const stem = keyOf(name).replace(
      /version|number|string|full|package|project|pom|doc|app|product/g,
      '',
    )
    const isOwn = !stem || keyOf(this.name?.value ?? '').includes(stem)
    const names = isOwn ? ['project.version', name, 'version'] : [name]
    return names
      .map((each) => this.variable(each))
      .find((fact) => /^v?\d[\w.+~-]*$/.test(fact?.value ?? ''))
  }

  profileFor(attribute: string, output?: 'site' | 'man'): Fact | undefined {
    const facts = this.files.flatMap(({ editions = [], source }) =>
      editions
        .filter((profile) => !output || FOR_MAN in profile === (output === 'man'))
        .map((profile) => this.settled({ value: profile[attribute] ?? '', source })),
    )
    const [first] = facts
    if (!first || facts.includes(undefined)) return undefined
    const values = new Set(facts.flatMap((fact) => fact?.value.split(';') ?? []))
    return { ...first, value: [...values].sort().join(';') }
  }

  naming(path: string): string | undefined {
    return this.matching(new RegExp(patternFor(path)))
  }

  making(path: string): string | undefined {
    const name = patternFor(path)
    const asOutput = `(>|\\s-o|output|to[fF]ile|AC_CONFIG_FILES\\([^)]*)\\W*[^\\s'"]*${name}`
    return this.matching(new RegExp(`^[^\\t:=\\n]*${name}[^:=\\n]*:(?!=)|${asOutput}`, 'im'))
  }

  matching(pattern: RegExp): string | undefined {
    return this.files.find(({ code }) => pattern.test(code))?.source
  }
}
