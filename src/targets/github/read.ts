// Reads pages as GitHub does.

import type { Reading } from '../../verify/markdown/reading.js'
import { dropUncitedFootnotes, readAlerts } from '../commonmark/read.js'

export const reading: Reading = {
  extend({ core }) {
    core.ruler.before('inline', 'alerts', readAlerts)
    core.ruler.push('uncited_footnotes', dropUncitedFootnotes)
  },
}
