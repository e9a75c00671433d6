import type { PluggableList } from 'unified'
import type { Handler } from './convert/handler.js'
import type { Settings } from './model/settings.js'

/** The settings of `migrate.json`, and what only code can give. */
export interface Options extends Settings {
  /** Further folders that includes, entities and images may come from. */
  roots?: string[]
  /** Converts what can be read although some files are malformed. */
  keepGoing?: boolean
  /** Reads the Markdown back, and adds a fatal message for each loss. */
  verify?: boolean
  /** Handlers by DocBook 5 element name. They add to the built-in ones, or replace them. */
  handlers?: Record<string, Handler>
  /** Run on each page while its links are still `#id`. */
  remarkPlugins?: PluggableList
  /** Run on each page once its links are relative paths. */
  remarkPluginsAfterLinks?: PluggableList
}
