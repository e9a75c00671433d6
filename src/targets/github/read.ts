// Reads pages as GitHub does.

import { dropUncitedFootnotes, readAlerts } from '../commonmark/read.js'
import type { Reading } from '../reading/reading.js'

export const reading: Reading = {
  extend({ core }) {
    core.ruler.before('inline', 'alerts', readAlerts)
    core.ruler.push('uncited_footnotes', dropUncitedFootnotes)
  },
}
