import { missingMarker } from '../../../base/model/manual.js'
import { append, createElement, detached, type Element, RULE } from '../../../base/model/tree.js'
import type { Findings } from '../include/findings.js'
import type { UserEntities } from '../syntax/user-entities.js'

export class Instructions {
  /** The processing instructions that `apply` does not know. */
  readonly unused: Element[] = []

  constructor(
    private readonly findings: Findings,
    private readonly entities: UserEntities,
  ) {}

  apply(instruction: Element, parent: Element): void {
    const [, target = '', data = ''] =
      /^(\S*)\s*(.*?)\s*$/s.exec(instruction.attributes.text ?? '') ?? []
    const pairs = new Map(
      [...data.matchAll(/([\w.-]+)\s*=\s*(["'])(.*?)\2/gs)].map(([, key = '', , value]) => [
        key,
        value,
      ]),
    )
    const add = (name: string): unknown =>
      parent.children.push({ ...createElement(name, instruction), parent })
    const mark = (what: string, reason: string, name?: string): void => {
      if (name) this.findings.fillable.push({ name, marks: [missingMarker(what)] })
      append(parent.children, missingMarker(what))
      this.findings.warnOfGap('instruction', reason, instruction, [missingMarker(what)])
    }

    if (/^((custom-)?line-?break|lb|(asciidoc-)?br)$/.test(target)) add('sbr')
    else if (target === 'asciidoc-hr') add(RULE)
    else if (target === 'dbhtml' || target === 'dbchoice') {
      // `<?dbhtml dir="a"?>` becomes the attribute `dbhtml:dir`, which is reported if unused.
      for (const [key, value] of pairs.size ? pairs : [[data, data]])
        parent.attributes[`${target}:${key}`] = value
    } else if (target === 'dbhtml-include') {
      mark(
        pairs.get('href') ?? target,
        `the HTML of ${pairs.get('href')} is not included, and a marker takes its place; write it as DocBook`,
      )
    } else if (target === 'dbtimestamp') {
      // The day of the run must not reach a page, or no two runs would agree.
      const name = pairs.has('format') ? `dbtimestamp:${pairs.get('format')}` : target
      const value = this.entities.textOf(name) ?? this.entities.textOf(target)
      if (value !== undefined) append(parent.children, value)
      else
        mark(
          'date',
          `the build wrote its date here, and a marker takes its place; pass --entity '${name}=VALUE'`,
          name,
        )
    } else if (target === 'eval') {
      if (data.includes('${'))
        mark(
          data,
          `the build wrote a property here, and a marker takes its place; pass --entity '${data}=VALUE'`,
          data,
        )
      else append(parent.children, data)
    } else this.unused.push(detached(instruction))
  }
}
