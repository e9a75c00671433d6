// The part of `conf.py` that makes a PDF.

import { BACK_OF_BOOK, FRONT_OF_BOOK } from '../../base/docbook/elements.js'
import { languageOf } from '../../base/docbook/labels.js'
import { isBook } from '../../base/docbook/vocabulary.js'
import type { Element } from '../../base/model/tree.js'
import { extensionOf } from '../../base/web/media.js'
import { circled } from '../../stages/convert/references/numbers.js'
import type { BookFacts } from '../target.js'
import { ARRANGE_PDF, USE_PRINT_IMAGES } from './hooks/index.js'
import { type ConfPart, dictionary, docnameOf, quoted, setting } from './python.js'

const MARKS = Array.from({ length: 50 }, (_, index) => circled(index + 1))

function kindOf({ name, parent }: Element): string | undefined {
  if (!parent || !(isBook(parent) || parent.name === 'part')) return undefined
  if (name === 'appendix' || (name === 'part' && isBook(parent))) return name
  return FRONT_OF_BOOK.has(name) || BACK_OF_BOOK.has(name) ? 'unnumbered' : undefined
}

/** Few fonts have the marks of callouts, so they are drawn. */
function preamble(texts: string[]): string[] {
  const all = texts.join('')
  const marks = MARKS.flatMap((mark, index) =>
    all.includes(mark) ? `\\newunicodechar{${mark}}{\\textcircled{\\scriptsize ${index + 1}}}` : [],
  )
  return [
    '    "preamble": r"""',
    // Otherwise the contents would be only as deep as the title page's list.
    '\\setcounter{tocdepth}{1}',
    ...(marks.length ? ['\\usepackage{newunicodechar}', ...marks] : []),
    '""",',
  ]
}

/** Whether an image has no form that LaTeX reads. */
export function needsConverter({ media, printImages }: BookFacts): boolean {
  return media.some((path) => /^(svg|gif|webp)$/.test(extensionOf(path)) && !printImages.has(path))
}

export function pdfPart({ home, pages, texts, printImages }: BookFacts): ConfPart {
  const kinds = pages.flatMap(({ path, element }) => {
    const kind = kindOf(element)
    return kind ? [[docnameOf(path), quoted(kind)] as const] : []
  })
  const images = [...printImages].map(([web, print]) => [web, quoted(print)] as const)
  // Sphinx has an engine of its own for Japanese.
  const engine = languageOf(home).startsWith('ja')
    ? []
    : [setting('latex_engine', '"xelatex"'), setting('latex_use_xindy', 'False')]
  return {
    lines: [
      '',
      ...engine,
      ...(kinds.some(([, kind]) => kind === '"part"')
        ? [setting('latex_toplevel_sectioning', '"part"')]
        : []),
      setting('latex_elements', '{'),
      '    "maxlistdepth": "12",',
      ...preamble(texts),
      '}',
      ...(kinds.length ? dictionary('page_kinds', kinds) : []),
      ...(images.length ? dictionary('print_images', images) : []),
    ],
    hooks: [...(kinds.length ? [ARRANGE_PDF] : []), ...(images.length ? [USE_PRINT_IMAGES] : [])],
  }
}
