// Reference links, such as `[text][label]`, are only a spelling. The merge works on inline links,
// and then writes them as the page did.
import { groupBy } from '../../base/common/collections.js'
import { headingSlug } from '../../base/web/urls.js'
import { CODE_SPAN, hasLinks } from './addresses.js'
import type { Block } from './page.js'
import type { Settled, Version } from './settle.js'

const DEFINITION = /^ {0,3}\[((?!\^)(?:\\.|[^\\\]])+)\]:\s*(\S.*?)\s*$/s
const BRACKET = new RegExp(`${CODE_SPAN.source}|\\\\.|\\[|\\]`, 'gs')
const SUFFIX = /\((?:\\.|[^\\()]|\([^()]*\))*\)|\[(?:\\.|[^\\[\]])*\]|/y

const keyOf = (label: string): string => label.trim().replace(/\s+/g, ' ').toLowerCase()

/** Counts the lines of a definition such as `[label]: address`. The address and the title may each have their own. */
export function linesOfDefinition(lines: string[]): number {
  const [first = '', ...more] = lines.map((line) => line.replace(/^[\s>]*/, ''))
  const length = /\]:\s*$/.test(first) ? 2 : 1
  if (!definitionIn([first, ...more].slice(0, length).join('\n'))) return 0
  return /^["'(]/.test(more[length - 1] ?? '') ? length + 1 : length
}

/** The label and the target that a definition has. */
function definitionIn(text: string): [label: string, target: string] | undefined {
  const [, label, target] = DEFINITION.exec(text) ?? []
  return label && target
    ? [label, target.replace(/^<([^\s<>]*)>/, '$1').replace(/\s*\n\s*/g, ' ')]
    : undefined
}

/** Replaces what follows each bracketed text, unless `change` returns undefined. */
function mapSuffixes(
  text: string,
  change: (shown: string, suffix: string) => string | undefined,
): string {
  const open: number[] = []
  let [result, done] = ['', 0]
  for (const { 0: token, index } of text.matchAll(BRACKET)) {
    if (index < done) continue
    if (token === '[') open.push(index)
    const start = token === ']' ? open.pop() : undefined
    if (start === undefined) continue
    SUFFIX.lastIndex = index + 1
    const [suffix = ''] = SUFFIX.exec(text) ?? []
    const changed = change(text.slice(start + 1, index), suffix)
    if (changed === undefined) continue
    result += text.slice(done, index + 1) + changed
    done = index + 1 + suffix.length
  }
  return result + text.slice(done)
}

/** Makes the references in a page's blocks inline links, and notes how each link was written. */
export function inlineReferences(blocks: Block[]): void {
  const definitions = blocks.flatMap(({ kind, text }) =>
    kind === 'reference' ? [definitionIn(text) ?? []] : [],
  )
  const targets = new Map(
    definitions.reverse().map(([label = '', target]) => [keyOf(label), target]),
  )
  for (const block of targets.size ? blocks.filter(hasLinks) : []) {
    block.text = mapSuffixes(block.text, (text, suffix) => {
      const label = suffix[0] === '(' ? undefined : suffix.slice(1, -1) || text
      const target = label === undefined ? suffix.slice(1, -1) : targets.get(keyOf(label))
      if (target === undefined) return undefined
      block.links.push({ text, target, suffix, ...(label && { label }) })
      return `(${target})`
    })
  }
}

/** The definitions of a merged page, to which links can add. */
class Definitions {
  /** By the key of their label. */
  private readonly own = new Map<string, { label: string; target: string; block: Settled }>()
  private readonly added = new Map<string, string>()
  private readonly labels = new Map<string, string>()
  private readonly cited = new Set<string>()

  constructor(private readonly blocks: Settled[]) {
    for (const block of blocks) {
      const [label, target] = definitionIn(block.kept?.text ?? '') ?? []
      if (!label || !target || this.own.has(keyOf(label))) continue
      this.own.set(keyOf(label), { label, target, block })
      if (!this.labels.has(target)) this.labels.set(target, label)
    }
  }

  /** Whether the label leads to the target. If so, it counts as cited. */
  cite(label: string | undefined, target: string): boolean {
    const fits = label !== undefined && this.own.get(keyOf(label))?.target === target
    if (fits) this.cited.add(keyOf(label))
    return fits
  }

  /** A label for a target. One that nothing cites any more is given the new address. */
  labelFor(target: string, text: string, old: string | undefined): string {
    const spare =
      old === undefined || this.cited.has(keyOf(old)) ? undefined : this.own.get(keyOf(old))
    if (!this.labels.has(target) && spare?.block.kept) {
      this.labels.delete(spare.target)
      this.labels.set(target, spare.label)
      spare.target = target
      spare.block.kept = spare.block.taken = {
        ...spare.block.kept,
        text: `[${spare.label}]: ${target}`,
      }
    }
    const label = this.labels.get(target) ?? this.add(target, text)
    this.cited.add(keyOf(label))
    return label
  }

  /** Drops the definitions that only the merge has left uncited, and writes the new ones. */
  finish(citedBefore: Set<string>): void {
    const last = this.blocks.at(-1) as Settled
    const model = last.kept as Version
    for (const [key, { block }] of this.own)
      if (citedBefore.has(key) && !this.cited.has(key)) block.kept = block.taken = undefined
    const lines = [...this.added].map(([label, target]) => `[${label}]: ${target}`)
    if (lines.length)
      last.kept = last.taken = { ...model, text: [last.kept?.text ?? [], lines].flat().join('\n') }
  }

  /** Labels that are numbered go on being so. */
  private add(target: string, text: string): string {
    const [, stem, number] = /^(\D*)(\d+)$/.exec([...this.own.values()].at(-1)?.label ?? '') ?? []
    const name = stem ?? (headingSlug(text.replace(/\]\(.*/s, '')).slice(0, 30) || 'link')
    let count = Number(number ?? 1)
    let label = number ? name + count : name
    while (this.own.has(keyOf(label)) || this.added.has(label))
      label = `${name}${number ? '' : '-'}${++count}`
    this.added.set(label, target)
    this.labels.set(target, label)
    return label
  }
}

/** Writes the links of a merged page as the book had them, and new ones as most of the others. */
export function restoreReferences(blocks: Settled[], before: Block[]): void {
  const defining = blocks.filter(({ entry, kept }) => kept && entry.ours?.kind === 'reference')
  if (!defining.length) return
  const definitions = new Definitions(defining)
  const written = before.flatMap(({ links }) => links)
  const citedBefore = new Set(written.flatMap(({ label }) => (label ? keyOf(label) : [])))
  const prefersLabels = 2 * written.filter(({ label }) => label).length > written.length

  // Links that stay go first, since only then is it known which labels are spare.
  for (const takesNew of [false, true])
    for (const block of blocks) {
      const { ours, theirs } = block.entry
      if (!hasLinks((ours ?? theirs) as Block)) continue
      const respelled = (version: Version | undefined): Version | undefined => {
        const byTarget = groupBy(ours?.links ?? [], ({ target }) => target)
        const respell = (text: string, suffix: string): string | undefined => {
          if (suffix[0] !== '(') return undefined
          const target = suffix.slice(1, -1)
          const same = byTarget.get(target)
          const old =
            (same?.length === 1 ? same[0] : same?.shift()) ??
            ours?.links.find((link) => link.text === text)
          if (old && definitions.cite(old.label, target))
            return keyOf(old.text) === keyOf(text) ? old.suffix : `[${old.label}]`
          if (!takesNew || !(old ? old.label : prefersLabels)) return suffix
          const label = definitions.labelFor(target, text, old?.label)
          return old && label === old.label && old.text === text ? old.suffix : `[${label}]`
        }
        return version && { ...version, text: mapSuffixes(version.text, respell) }
      }
      ;[block.kept, block.taken] = [respelled(block.kept), respelled(block.taken)]
    }
  definitions.finish(citedBefore)
}
