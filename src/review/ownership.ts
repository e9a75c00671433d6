// Tells by their form which files of a golden folder a conversion wrote, since it has no record.
import { posix } from 'node:path'
import { INCLUDES } from '../model/files.js'
import type { Generated } from '../targets/commonmark/generated.js'
import { closure, linkedFrom, textAt } from '../targets/commonmark/generated.js'
import { TARGETS } from '../targets/index.js'

function includedBy(folder: string, page: string, { include }: Generated): string[] {
  return [...(include ? textAt(folder, page).matchAll(include) : [])]
    .map(([, path = '']) => posix.join(path[0] === '/' ? '.' : posix.dirname(page), path))
    .filter((path) => path.startsWith(INCLUDES))
}

/** What a conversion wrote: its project's files, the pages listed there, and what those show or include. */
export function writtenByConversion(folder: string, paths: Set<string>): Set<string> {
  const isThere = (path: string): boolean => paths.has(path)
  const project = TARGETS.map((target) => target.generatedIn(folder, isThere)).find(Boolean)
  if (!project) return new Set()
  const texts = closure(project.pages, (page) => includedBy(folder, page, project).filter(isThere))
  const media = project.pages
    .flatMap((page) => linkedFrom(folder, page))
    .filter((path) => !path.endsWith('.md'))
  return new Set([...project.own, ...texts, ...media])
}
