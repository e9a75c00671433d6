// Pages that are read in a repository on GitHub, with no build.
import type { Target } from '../model/target.js'

export const github: Target = {
  hasHeadingIds: false,
  hasDefinitionLists: false,
  hasDirectives: false,
  alerts: 'top-level',
  hasDollarMath: true,
  linksBareUrls: true,
  languageAliases: {},
  hasRedirects: false,
  sourceFolder: '',
  contents: { path: 'README.md', groupDepth: 2 },
  projectFiles: () => new Map(),
  nextCommand: 'git add @',
}
