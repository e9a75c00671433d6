// A Sphinx project, in the Markdown of myst-parser.
import { posix } from 'node:path'
import { languageOf } from '../docbook/labels.js'
import { authorsOf } from '../docbook/people.js'
import { titleOf, volumeOf } from '../docbook/vocabulary.js'
import { INCLUDES } from '../model/files.js'
import type { BookFacts, Reuse, Target } from '../model/target.js'
import { textOf } from '../model/tree.js'

/** JSON's strings are Python's too. */
const quoted = (value: string): string => JSON.stringify(value)
/** Themes put these into their pages without escaping them. */
const harmless = (value: string): string => value.replaceAll('<', '‹').replaceAll('>', '›')
const variableName = (name: string): string =>
  name
    .replace(/\.txt$/, '')
    .replace(/\W/g, '_')
    .replace(/^(?=\d|env$)/, '_')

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

function confPy(facts: BookFacts): string {
  const { title, home, variables, hasIncludes } = facts
  const [, language = 'en', region] =
    /^([a-z]{2,3})(?:-([a-z]{2}))?\b/i.exec(languageOf(home)) ?? []
  const authors = authorsOf(home).join(', ')
  const values = [...variables].map(([name, value]) => `    ${quoted(name)}: ${quoted(value)},`)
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
    ...(values.length ? ['', 'myst_substitutions = {', ...values, '}'] : []),
    ...manPages(facts),
  ]
  return `${lines.join('\n')}\n`
}

const reuse: Reuse = {
  replacesFences: true,
  variableName,
  // An included item would be a list of its own.
  canInclude: ({ piece, text, lead }) =>
    piece.kind === 'variable'
      ? !/[{\\]$/.test(lead)
      : lead === '' && !/^([-*]|\d+\.) |% (start|end)\b/.test(text),
  // Paths start from the top, since Sphinx would read one in an included file from the page's folder.
  // The line break in a marker keeps it from matching this very directive.
  directive({ piece, text }, { path, section }) {
    if (piece.kind === 'variable') return `{{ ${variableName(piece.name)} }}`
    const language = /^`+(.*)/.exec(text)?.[1]
    const lines =
      piece.kind === 'listing'
        ? [`{literalinclude} /${path}`, ...(language ? [`:language: ${language}`] : [])]
        : [
            `{include} /${path}`,
            ...(section
              ? [`:start-after: "% start ${section}\\n"`, `:end-before: "\\n% end"`]
              : []),
          ]
    return `\`\`\`${lines.join('\n')}\n\`\`\``
  },
  section: (name, text) => `% start ${name}\n\n${text}\n\n% end`,
  guardLiterals: (markdown) => markdown,
}

export const myst: Target = {
  hasHeadingIds: false,
  hasDefinitionLists: true,
  hasDirectives: true,
  alerts: 'nowhere',
  hasDollarMath: false,
  linksBareUrls: false,
  languageAliases: {},
  hasRedirects: false,
  reuse,
  sourceFolder: '',
  reservedPaths: ['conf.py', 'genindex.md', 'search.md', 'self.md'],
  projectFiles: (facts) => new Map([['conf.py', confPy(facts)]]),
  nextCommand: 'sphinx-build -M html @ @/_build',
}
