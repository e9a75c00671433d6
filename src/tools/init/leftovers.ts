// Finds the files that a book once included, and that its authors took out.
import { basename } from 'node:path'
import { relativePath } from '../../base/common/paths.js'
import { COMPONENTS, SECTIONS } from '../../base/docbook/elements.js'
import { isDivision } from '../../base/docbook/vocabulary.js'
import type { Manual } from '../../base/model/manual.js'
import {
  descendants,
  type Element,
  FRAGMENT,
  type SourceFile,
  walk,
} from '../../base/model/tree.js'

/** The paths of the files that nothing includes, and that no toolchain would publish by themselves. */
export function strayParts({ roots, folder }: Manual): string[] {
  const isWhole = ({ name }: Element): boolean =>
    /^(set|book|article|reference|refentry)$/.test(name)
  const isPart = (root: Element): boolean =>
    root.name !== FRAGMENT &&
    !descendants(root, ...COMPONENTS, ...SECTIONS).length &&
    !isDivision(root)
  return roots.some(isWhole)
    ? roots.filter(isPart).map(({ file }) => `/${relativePath(folder, file.path)}`)
    : []
}

/** The paths of the documents that the book includes only in a comment. */
export function commentedOut({ roots: [lead, ...others], hasLead, folder }: Manual): string[] {
  if (!hasLead || !lead || !others.length) return []
  const files = new Set<SourceFile>()
  walk(lead, ({ file }) => files.add(file))
  const comments = [...files].flatMap(({ text }) => text.match(/<!--[\s\S]*?-->/g) ?? []).join('')
  const named = new Set(
    [...comments.matchAll(/\bhref\s*=\s*["']([^"'#]+)/g)].map(([, href = '']) => basename(href)),
  )
  const referred = new Set([...comments.matchAll(/&([\w.-]+);/g)].map(([, name]) => name))
  for (const { text } of files) {
    for (const [, name, path = ''] of text.matchAll(
      /<!ENTITY\s+([\w.-]+)\s+SYSTEM\s+["']([^"']+)/gi,
    ))
      if (referred.has(name)) named.add(basename(path))
  }
  const own = new Set([...files].map(({ path }) => path))
  const rest = new Set<string>()
  for (const root of others) walk(root, ({ file }) => rest.add(file.path))
  const paths = [...rest].filter((path) => named.has(basename(path)) && !own.has(path))
  return paths.map((path) => `/${relativePath(folder, path)}`)
}
