import { changeFolders } from '../../src/base/write/changes.js'
import { planBook, planPage, writtenBy } from '../../src/base/write/index.js'

export const apply = (changes) =>
  changeFolders([changes.folder], async () => ({ changes: [changes] }))

function write(plan) {
  return apply(plan).then(() => writtenBy(plan))
}

export const writeBook = (...all) => write(planBook(...all))
export const writePage = (...all) => write(planPage(...all))
