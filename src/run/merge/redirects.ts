// Keeps the redirects that `--published` wrote through later merges. By then the DocBook has moved
// on, so the old site can no longer be compared with it.

import { existsSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { count } from '../../base/common/collections.js'
import { createMessage } from '../../base/messages/messages.js'
import { type Reason, say } from '../../base/messages/wording.js'
import { type Conversion, withFiles } from '../../base/model/conversion.js'
import { comparable } from '../../base/model/files.js'
import type { RunOptions } from '../../base/settings/options.js'
import { decodeUrl, htmlPath } from '../../base/web/urls.js'
import { targetOf } from '../../targets/index.js'
import { isConverted } from './base.js'

/** The conversion with the redirects of a golden folder added. */
export function withRedirectsOf(
  base: string,
  conversion: Conversion,
  options: RunOptions,
): Conversion {
  const { builder, redirectsIn } = targetOf(options)
  const name = builder?.settingsFile ?? ''
  const path = join(base, name)
  if (!redirectsIn || !existsSync(path) || !isConverted(base)) return conversion
  const own = redirectsIn(String(conversion.files.get(name)))
  const earlier = redirectsIn(String(comparable(name, readFileSync(path))))
  const pages = new Set(conversion.pages.map((page) => `/${htmlPath(page.path)}`))
  const lacking = [...earlier].filter(([from]) => !own.has(from) && !pages.has(from))
  const messages = [...conversion.messages]
  const tell = (severity: 'note' | 'warning', reason: Reason): void => {
    messages.push(createMessage(severity, 'redirect', reason, path))
  }
  if (!lacking.length || !conversion.withRedirects) return conversion
  // With this setting, a redirect may be gone because its id is.
  if (options.redirects?.length) {
    tell(
      'note',
      say`${count(lacking.length, 'redirect')} of the base will go; if --published wrote them, pass it again`,
    )
    return { ...conversion, messages }
  }
  for (const [from, to] of lacking) {
    const page = to.replace(/#.*/, '')
    if (page && !pages.has(posix.resolve(posix.dirname(from.replace(/#.*/, '')), decodeUrl(page))))
      tell(
        'warning',
        say`${from} is redirected to a page that is gone; correct it in the book's ${name}`,
      )
  }
  return { ...withFiles(conversion, conversion.withRedirects(new Map(lacking))), messages }
}
