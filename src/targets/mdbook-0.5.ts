// mdBook 0.5, with the syntax that it adds.
import type { Target } from '../model/target.js'
import { mdbook } from './mdbook.js'

export const mdbook05: Target = { ...mdbook, hasDefinitionLists: true, alerts: 'anywhere' }
