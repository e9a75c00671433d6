// The vfile that travels with a page through the plugins.
import { VFile } from 'vfile'
import { displayPath } from '../../base/common/paths.js'
import type { Page } from '../layout/layout.js'
import { fileAt } from './positions.js'

/** Makes each message at a node name the DocBook file that the node comes from. */
export function nameSources(file: VFile): void {
  const message = file.message.bind(file)
  file.message = ((...all: Parameters<VFile['message']>) => {
    const made = message(...all)
    const point = made.place && 'start' in made.place ? made.place.start : made.place
    const source = point && fileAt(point)
    if (!source) return made
    made.name = made.name.replace(`${made.file}:`, '')
    made.file = displayPath(source.path)
    made.name = `${made.file}:${made.name}`
    return made
  }) as VFile['message']
}

export function fileFor(page: Page): VFile {
  const file = new VFile({ path: page.path, data: { docbookPage: page } })
  nameSources(file)
  return file
}
