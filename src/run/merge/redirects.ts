// Keeps the redirects that `--published` wrote through later merges. By then the DocBook has moved
// on, so the old site can no longer be compared with it.
import { existsSync, readFileSync } from 'node:fs'
import { join, posix } from 'node:path'
import { count } from '../../base/common/collections.js'
import { createMessage } from '../../base/messages/messages.js'
import type { Conversion } from '../../base/model/conversion.js'
import { comparable } from '../../base/model/files.js'
import { decodeUrl, htmlPath } from '../../base/web/urls.js'
import type { RunOptions } from '../../pipeline.js'
import { targetOf } from '../../targets/index.js'
import { isConverted } from './base.js'

/** Adds the redirects of a golden folder to the conversion. */
export function keepRedirects(base: string, conversion: Conversion, options: RunOptions): void {
  const { builder, redirectsIn } = targetOf(options)
  const name = builder?.settingsFile ?? ''
  const path = join(base, name)
  if (!redirectsIn || !existsSync(path) || !isConverted(base)) return
  const own = redirectsIn(String(conversion.files.get(name)))
  const earlier = redirectsIn(String(comparable(name, readFileSync(path))))
  const pages = new Set(conversion.pages.map((page) => `/${htmlPath(page.path)}`))
  const lacking = [...earlier].filter(([from]) => !own.has(from) && !pages.has(from))
  const tell = (severity: 'note' | 'warning', reason: string): void => {
    conversion.messages.push(createMessage(severity, 'redirect', reason, path))
  }
  if (!lacking.length) return
  // With this setting, a redirect may be gone because its id is.
  if (options.redirects?.length) {
    tell(
      'note',
      `${count(lacking.length, 'redirect')} of the base will go; if --published wrote them, pass it again`,
    )
    return
  }
  conversion.addRedirects?.(new Map(lacking))
  for (const [from, to] of lacking) {
    const page = to.replace(/#.*/, '')
    if (page && !pages.has(posix.resolve(posix.dirname(from.replace(/#.*/, '')), decodeUrl(page))))
      tell(
        'warning',
        `${from} is redirected to a page that is gone; correct it in the book's ${name}`,
      )
  }
}
