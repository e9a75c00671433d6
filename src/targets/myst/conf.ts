// Writes Sphinx's settings file.
import { posix } from 'node:path'
import { languageOf } from '../../docbook/labels.js'
import { authorsOf } from '../../docbook/people.js'
import { titleOf, volumeOf } from '../../docbook/vocabulary.js'
import { INCLUDES } from '../../model/files.js'
import { textOf } from '../../model/tree.js'
import type { BookFacts } from '../target.js'

/** JSON's strings are Python's too. */
const quoted = (value: string): string => JSON.stringify(value)
/** Themes put these into their pages without escaping them. */
const harmless = (value: string): string => value.replaceAll('<', '‹').replaceAll('>', '›')

/** With no description, Sphinx adds no second "Name" section. */
function manPages({ pages }: BookFacts): string[] {
  const entries = new Map<string, string>()
  for (const { path, element } of pages.filter(({ element }) => element.name === 'refentry')) {
    const [title = '', volume = ''] = [textOf(titleOf(element)), volumeOf(element) || '1'].map(
      (each) => each.replace(/[^\p{L}\p{N}_.+@-]+/gu, '_'),
    )
    const page = path.replace(/\.md$/, '')
    const name = title && !entries.has(`${title}.${volume}`) ? title : page.replaceAll('/', '-')
    entries.set(
      `${name}.${volume}`,
      `    (${[page, name, ''].map(quoted).join(', ')}, [], ${quoted(volume)}),`,
    )
  }
  return entries.size ? ['', 'man_pages = [', ...entries.values(), ']'] : []
}

const JOIN_CELLS = `

def join_cells(app, doctree, docname):
    """In a list table, a cell with only "% colspan" or "% rowspan" joins the one before or above."""
    from docutils import nodes

    # Man pages have no spans.
    if app.builder.format not in ("html", "latex", "text"):
        return
    for rows in list(doctree.findall(lambda node: isinstance(node, (nodes.thead, nodes.tbody)))):
        owners = {}
        for y, row in enumerate(rows):
            for x, cell in enumerate(list(row)):
                mark = cell.astext().strip() if len(cell) == 1 and cell[0].tagname == "comment" else ""
                neighbour = {"colspan": (y, x - 1), "rowspan": (y - 1, x)}.get(mark)
                owner, top, left = owners[y, x] = owners.get(neighbour, (cell, y, x))
                if owner is not cell:
                    row.remove(cell)
                    owner["morecols" if x > left else "morerows"] = x - left or y - top


def setup(app):
    app.connect("doctree-resolved", join_cells)`

export function confPy(facts: BookFacts): string {
  const { title, home, variables, hasIncludes } = facts
  const [, language = 'en', region] =
    /^([a-z]{2,3})(?:-([a-z]{2}))?\b/i.exec(languageOf(home)) ?? []
  const authors = authorsOf(home).join(', ')
  const values = [...variables].map(([name, value]) => `    ${quoted(name)}: ${quoted(value)},`)
  const shows = (pattern: RegExp): boolean => facts.texts.some((text) => pattern.test(text))
  const lines = [
    `project = ${quoted(harmless(title))}`,
    ...(authors ? [`author = ${quoted(harmless(authors))}`] : []),
    `language = ${quoted(language.toLowerCase() + (region ? `_${region.toUpperCase()}` : ''))}`,
    '',
    'extensions = ["myst_parser"]',
    'myst_enable_extensions = ["attrs_block", "attrs_inline", "colon_fence", "deflist", "substitution"]',
    `exclude_patterns = ["_build"${hasIncludes ? `, ${quoted(posix.basename(INCLUDES))}` : ''}]`,
    '# A link leads to a label or a page, and never to a glossary term of the same name.',
    'myst_ref_domains = []',
    'html_title = project',
    'html_show_copyright = False',
    '# Otherwise Sphinx shows --flag with a dash.',
    'smartquotes = False',
    '# A listing may name no language, or be a fragment that no lexer accepts.',
    'highlight_language = "none"',
    'suppress_warnings = ["misc.highlighting_failure"]',
    ...(shows(/doctest:|<BLANKLINE>/)
      ? ['# Otherwise Sphinx leaves these out of Python listings.', 'trim_doctest_flags = False']
      : []),
    ...(values.length ? ['', 'myst_substitutions = {', ...values, '}'] : []),
    ...manPages(facts),
    ...(shows(/- % (col|row)span$/m) ? [JOIN_CELLS] : []),
  ]
  return `${lines.join('\n')}\n`
}
