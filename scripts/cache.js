import { homedir } from 'node:os'
import { join } from 'node:path'

/** The folder in which a program that the checks need is installed. */
export function cacheFor(name) {
  return join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'docbook-migrate', name)
}
