// Reads the settings of Publican and DAPS. Each file is one edition of the manual.

import { PROFILING } from '../../../base/docbook/vocabulary.js'
import { type Facts, matchesOf, shellAssignments, UNKNOWN, withoutHashComments } from './facts.js'

export function readPublican(text: string): Facts {
  const code = withoutHashComments(text)
  const pairs = matchesOf(code, /^[ \t]*(\w+):[ \t]*["']?(.*?)["']?[ \t]*$/gm)
  const { type, brand, condition, arch } = Object.fromEntries(pairs)
  if (type === 'brand') return { code }
  return {
    code,
    variables: brand ? [['publican.brand', brand]] : [],
    editions: [{ condition, arch }],
  }
}

/** `sibling` gives the text of another file, which this one may `source`. */
export function readDaps(text: string, sibling: (name: string) => string | undefined): Facts {
  const unread = [...PROFILING].map((name) => `PROF${name.toUpperCase()}=${UNKNOWN}`).join('\n')
  const code = withoutHashComments(text).replace(/^(?:source|\.) +(?:\.\/)?(\S+)/gm, (_, name) =>
    withoutHashComments(sibling(name) ?? unread),
  )
  const values = Object.fromEntries(shellAssignments(code))
  const profile = [...PROFILING].map((name) => [name, values[`PROF${name.toUpperCase()}`]])
  return { code, editions: values.MAIN ? [Object.fromEntries(profile)] : [] }
}
