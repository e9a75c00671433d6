// The part of a merge that concerns PO files.
import { join } from 'node:path'
import type { VFileMessage } from 'vfile-message'
import { createMessage } from '../../base/messages/messages.js'
import type { Files } from '../../base/model/files.js'
import type { Sides } from '../../tools/merge/page.js'
import { decode } from '../../tools/merge/sides.js'

export const isCatalog = (path: string): boolean => path.endsWith('.po')

export function withoutCatalogs({ base, ours, theirs }: Sides<Files>): Sides<Files> {
  const without = (files: Files): Files => new Map([...files].filter(([path]) => !isCatalog(path)))
  return { base: without(base), ours: without(ours), theirs: without(theirs) }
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
      return content === undefined ? undefined : String(decode(path, content).content)
    })
    // If people deleted a language's PO file from the book, it is not written again.
    if (base === theirs || ours === theirs || (ours === undefined && base !== undefined)) continue
    const { encode } = decode(path, sides.ours.get(path) ?? '')
    if (theirs === undefined) {
      if (ours === base) result.remove.push(path)
    } else if (ours === undefined || ours === base) result.files.set(path, encode(theirs))
    else {
      const { mergeCatalogs } = await import('../../tools/translate/merge.js')
      const merged = mergeCatalogs(join(folder, path), { base: base ?? '', ours, theirs })
      if (merged.text !== ours) result.files.set(path, encode(merged.text))
      for (const { reason, place } of merged.warnings)
        result.messages.push(createMessage('warning', 'merge', reason, place))
    }
  }
  return result
}
