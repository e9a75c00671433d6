// Finds the files of a folder that no reader saw: those that its book does not include.

import { basename } from 'node:path'
import { sum } from '../../base/common/collections.js'
import { COMPONENTS, PUBLISHABLE, SECTIONS } from '../../base/docbook/elements.js'
import { isDivision, referencedIds } from '../../base/docbook/vocabulary.js'
import { filesOf, type Manual } from '../../base/model/manual.js'
import {
  closest,
  descendants,
  type Element,
  FRAGMENT,
  rawText,
  type SourceFile,
  walk,
} from '../../base/model/tree.js'
import { type Choice, patternsFor } from './choice.js'

const isWhole = ({ name }: Element): boolean => PUBLISHABLE.has(name)

function isLoosePart(root: Element): boolean {
  return (
    root.name !== FRAGMENT &&
    !descendants(root, ...COMPONENTS, ...SECTIONS).length &&
    !isDivision(root)
  )
}

/** The names of the files that a book includes only in a comment. */
function commentedOutOf(lead: Element): Set<string> {
  const files = new Set<SourceFile>()
  walk(lead, ({ file }) => files.add(file))
  const comments = [...files].flatMap(({ text }) => text.match(/<!--[\s\S]*?-->/g) ?? []).join('')
  const named = new Set(
    [...comments.matchAll(/\bhref\s*=\s*["']([^"'#]+)/g)].map(([, href = '']) => basename(href)),
  )
  const referred = new Set([...comments.matchAll(/&([\w.-]+);/g)].map(([, name]) => name))
  for (const { text } of files)
    for (const [, name, path = ''] of text.matchAll(
      /<!ENTITY\s+([\w.-]+)\s+SYSTEM\s+["']([^"']+)/gi,
    ))
      if (referred.has(name)) named.add(basename(path))
  return named
}

function idsIn(root: Element): string[] {
  const ids: string[] = []
  walk(root, ({ attributes: { id } }) => id && ids.push(id))
  return ids
}

/** The chapters and sections that the book lacks, that it does not link to, and that no build file names. */
function retiredAmong(others: Element[], { roots, build, oldLinks }: Manual): Element[] {
  const wholes = roots.filter(isWhole)
  const parts = others.filter((root) => !isWhole(root) && !descendants(root, 'refentry').length)
  const sizeOf = (all: Element[]): number => sum(all.map((root) => rawText(root).length))
  // If they are most of the text, the build must have its own way to put them together.
  if (!parts.length || sizeOf(parts) > sizeOf(wholes)) return []
  const [referenced, own] = [referencedIds(wholes), new Set(wholes.flatMap(idsIn))]
  const linked = new Set(
    [...oldLinks.values()].map((target) => closest(target, ({ parent }) => !parent)),
  )
  const isLinked = (root: Element): boolean =>
    linked.has(root) || idsIn(root).some((id) => referenced.has(id) && !own.has(id))
  return parts.filter((root) => !isLinked(root) && !build.naming(root.file.path))
}

export function leftovers(manual: Manual): Choice[] {
  const { roots, hasLead, folder } = manual
  const [lead] = roots
  if (!lead || roots.length < 2 || manual.gaps.lacksDeclarations || !roots.some(isWhole)) return []
  const others = roots.slice(hasLead ? 1 : 0)
  const commentedOut = hasLead ? commentedOutOf(lead) : new Set()
  const gone = new Set([
    ...others.filter((root) => isLoosePart(root) || commentedOut.has(basename(root.file.path))),
    ...(hasLead ? retiredAmong(others, manual) : []),
  ])
  const kept = filesOf(roots.filter((root) => !gone.has(root)))
  const paths = [...filesOf([...gone])].filter((path) => !kept.has(path))
  const value = patternsFor(folder, paths).sort()
  return value.length
    ? [{ key: 'exclude', value, reason: 'the book does not include these, so no reader saw them' }]
    : []
}
