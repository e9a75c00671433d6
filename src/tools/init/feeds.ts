// Names what else the DocBook feeds, where no setting brings that along.

import { volumeOf } from '../../base/docbook/vocabulary.js'
import { descendants } from '../../base/model/tree.js'
import type { Settings } from '../../base/settings/declaration.js'
import { targetOf } from '../../targets/index.js'
import type { Trial } from './trial.js'

const MAKES_SITE =
  /chunk\w*\.xsl|\bx?html[\w-]*\/docbook\.xsl|\b(xmlto|docbook2html|db2html|gtk[-_]?doc)\b|generate-(html|webhelp)|^MAIN=|^xml_lang:/m
const MAKES_PDF =
  /\b(dblatex|fop|pdfjadetex|docbook2pdf|db2pdf)\b|generate-pdf|\bfo\/(profile-)?docbook\.xsl|\.pdf\s*:/i

export function otherOutputs(
  { manual: { build, roots }, messages }: Trial,
  settings: Settings,
): string[] {
  const [site, pdf] = [build.matching(MAKES_SITE), build.matching(MAKES_PDF)]
  const target = targetOf(settings)
  const hasManPages = roots.some((root) => descendants(root, 'refentry').some(volumeOf))
  return [
    hasManPages &&
      target.manPages === 'builder' &&
      'There are man pages. sphinx-build -M man builds them.',
    site &&
      !settings.redirects &&
      `${site} builds a site. To keep its addresses alive, add --published with its folder.`,
    pdf &&
      !target.hasPrintImages &&
      `${pdf} builds a PDF. --target myst has one too; mdBook has only a page for printing.`,
    messages.some(({ ruleId }) => ruleId === 'translation') &&
      'There are translated copies. Convert each by itself, into a book of its own.',
  ].filter((line) => typeof line === 'string')
}
