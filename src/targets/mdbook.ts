// What mdBook 0.4.52 and 0.5 both read.
import type { Target } from '../model/target.js'
import { bookToml } from './book-toml.js'
import { mdbookIncludes } from './mdbook-includes.js'

export const mdbook: Target = {
  hasHeadingIds: true,
  hasDefinitionLists: false,
  hasDirectives: false,
  alerts: 'nowhere',
  hasDollarMath: false,
  linksBareUrls: false,
  // mdBook hides lines of `rust` blocks and adds a main function.
  languageAliases: { rust: 'rs' },
  hasRedirects: true,
  reuse: mdbookIncludes,
  sourceFolder: 'src/',
  contents: { path: 'SUMMARY.md', title: 'Summary', groupDepth: 1 },
  projectFiles: (facts) => new Map([['book.toml', bookToml(facts)]]),
  nextCommand: 'mdbook serve @',
}
