// The part of a merge that concerns PO files.
import { join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import type { Sides } from '../follow/page.js'
import { decode } from '../follow/sides.js'
import { createMessage } from '../messages/messages.js'
import { comparable, type Files } from '../model/files.js'

export const isCatalog = (path: string): boolean => path.endsWith('.po')

export function withoutCatalogs(files: Files): Files {
  return new Map([...files].filter(([path]) => !isCatalog(path)))
}

export async function mergeCatalogFiles(
  sides: Sides<Files>,
  folder: string,
): Promise<{ files: Files; remove: string[]; messages: VFileMessage[] }> {
  const result = {
    files: new Map() as Files,
    remove: [] as string[],
    messages: [] as VFileMessage[],
  }
  for (const path of new Set([...sides.theirs.keys(), ...sides.base.keys()].filter(isCatalog))) {
    const [base, ours, theirs] = [sides.base, sides.ours, sides.theirs].map((files) => {
      const content = files.get(path)
      return content === undefined ? undefined : String(comparable(path, content))
    })
    // A language that the book has given up stays away.
    if (base === theirs || ours === theirs || (ours === undefined && base !== undefined)) continue
    const { content, encode } = decode(path, sides.ours.get(path) ?? '')
    if (theirs === undefined) {
      if (ours === base) result.remove.push(path)
    } else if (ours === undefined || ours === base) result.files.set(path, encode(theirs))
    else if (typeof content !== 'string') {
      const reason =
        "this file is not UTF-8, so the source's changes were not merged into it; convert it with msgconv"
      result.messages.push(createMessage('warning', 'merge', reason, join(folder, path)))
    } else {
      const { mergeCatalogs } = await import('../translate/merge.js')
      const merged = mergeCatalogs(join(folder, path), { base: base ?? '', ours: content, theirs })
      result.files.set(path, encode(merged.text))
      const reason =
        "the book and the source have both changed this translation; the book's stays, and the source's is a comment on it"
      for (const place of merged.contested)
        result.messages.push(createMessage('warning', 'merge', reason, place))
    }
  }
  return result
}
