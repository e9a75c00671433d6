// Values in the syntax of Python, and parts of `conf.py`.
import { rawText } from '../../base/model/tree.js'
import { type Hook, withoutHooks } from './hooks/index.js'

/** All that `conf.py` may set. A file that sets anything else was written by someone. */
const SETTINGS = [
  'project',
  'author',
  'copyright',
  'version',
  'language',
  'extensions',
  'exclude_patterns',
  'smartquotes',
  'highlight_language',
  'suppress_warnings',
  'trim_doctest_flags',
  'locale_dirs',
  'gettext_compact',
  'gettext_additional_targets',
  'numfig',
  'numfig_format',
  'myst_enable_extensions',
  'myst_ref_domains',
  'myst_footnote_transition',
  'myst_substitutions',
  'html_title',
  'html_show_copyright',
  'epub_copyright',
  'man_pages',
  'latex_engine',
  'latex_use_xindy',
  'latex_toplevel_sectioning',
  'latex_elements',
  // The hooks read these.
  'man_headers',
  'man_show_copyright',
  'old_addresses',
  'page_kinds',
  'print_images',
] as const
type Setting = (typeof SETTINGS)[number]

/** Some settings, and the functions that read them. */
export interface ConfPart {
  lines: string[]
  hooks: Hook[]
}

/** JSON's strings are Python's too. */
export const quoted = (value: string): string => JSON.stringify(rawText(value))

/** Replaces `<` and `>` with look-alikes, since themes put settings into HTML without escaping. */
export const harmless = (value: string): string => value.replaceAll('<', '‹').replaceAll('>', '›')

export function docnameOf(path: string): string {
  return path.replace(/\.md$/, '')
}

/** The value is Python already. */
export function setting(name: Setting, value: string): string {
  return `${name} = ${value}`
}

/** An entry on each line, after a blank one. The values are Python already. */
export function dictionary(name: Setting, entries: (readonly [string, string])[]): string[] {
  const lines = entries.map(([key, value]) => `    ${quoted(key)}: ${value},`)
  return ['', setting(name, '{'), ...lines, '}']
}

/** A comment, an entry of a table or its end, or a line of LaTeX's preamble. */
const OTHER_LINE = /^(?:$|#| +["(}]|[\]}]$|\\|""",$)/

/** Whether a `conf.py` holds nothing but what we write. */
export function isGenerated(conf: string): boolean {
  return withoutHooks(conf)
    .split('\n')
    .every(
      (line) => OTHER_LINE.test(line) || SETTINGS.some((name) => line.startsWith(`${name} = `)),
    )
}
