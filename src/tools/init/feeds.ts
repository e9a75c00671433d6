// Names what else the DocBook feeds, where no setting brings that along.

import { targetOf } from '../../targets/index.js'
import { manPagesIn } from './editions.js'
import type { Trial } from './trial.js'

const MAKES_SITE =
  /chunk\w*\.xsl|\bx?html[\w-]*\/docbook\.xsl|\b(xmlto|docbook2html|db2html|gtk[-_]?doc)\b|generate-(html|webhelp)|^MAIN=|^xml_lang:/m
const MAKES_PDF =
  /\b(dblatex|fop|pdfjadetex|docbook2pdf|db2pdf)\b|generate-pdf|\bfo\/(profile-)?docbook\.xsl|\.pdf\s*:/i

export function otherOutputs(trial: Trial): string[] {
  const {
    manual: { build },
    messages,
    options,
  } = trial
  const [site, pdf] = [build.matching(MAKES_SITE), build.matching(MAKES_PDF)]
  const target = targetOf(options)
  return [
    target.manPages === 'builder' &&
      manPagesIn(trial) > 0 &&
      'There are man pages. sphinx-build -M man builds them.',
    site &&
      !options.redirects &&
      `${site} builds a site. To keep its addresses alive, add --published with its folder.`,
    pdf &&
      !target.hasPrintImages &&
      `${pdf} builds a PDF. --target myst has one too; mdBook has only a page for printing.`,
    messages.some(({ ruleId }) => ruleId === 'translation') &&
      'There are translated copies. Convert each by itself, into a book of its own.',
  ].filter((line) => typeof line === 'string')
}
