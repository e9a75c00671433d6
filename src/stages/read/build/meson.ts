// Reads `meson.build` and `CMakeLists.txt`, whose templates have `@NAME@` as Autoconf's do.

import { callsOf, type Facts, matchesOf, reference, UNKNOWN, withoutHashComments } from './facts.js'
import { profileIn } from './make.js'

/** A string, a number, a variable, a sum of those, or `'@0@.@1@'.format(a, b)`. */
function mesonValue(expression = ''): string {
  const [, template] = /^'([^']*)'\.format\(.*\)$/s.exec(expression) ?? []
  if (template !== undefined) {
    const [values = []] = callsOf(expression, 'format', "'")
    return template.replace(/@(\d+)@/g, (_, index) => mesonValue(values[Number(index)]))
  }
  const terms = expression.match(/(?:'[^']*'|[^'+])+/g) ?? []
  return terms
    .map((written) => {
      const term = written.trim().replace(/^meson\.project_(\w+)\(\)$/, 'project.$1')
      const [, text, number] = /^(?:'([^']*)'|(\d+))$/.exec(term) ?? []
      return text ?? number ?? (/^(project\.)?\w+$/.test(term) ? reference(term) : UNKNOWN)
    })
    .join('')
}

/** Any command may be an edition with no profile, so a profile counts only if they all could have it. */
function editionsIn(code: string): Facts['editions'] {
  const commands = code.split(/\b(?:custom_target|add_custom_command)\s*\(/i)
  const profiles = commands.map(profileIn)
  const isShared = Object.keys(profiles[0] ?? {}).length > 0
  return profiles.filter(
    (profile, index) =>
      Object.keys(profile).length ||
      (index && !isShared && /xsltproc|xmlto|dblatex/i.test(commands[index] ?? '')),
  )
}

export function readMeson(text: string): Facts {
  const code = withoutHashComments(text)
  const [[name, ...rest] = []] = callsOf(code, '(?<!\\.)project', "'")
  const version = rest.map((each) => /^version\s*:\s*(.*)/s.exec(each)?.[1]).find(Boolean)
  const assigned = [
    ...(name ? [['project.name', name]] : []),
    ...(version ? [['project.version', version]] : []),
    ...matchesOf(code, /^[ \t]*(\w+)[ \t]*=[ \t]*(.*)$/gm),
  ]
  const set = [
    ...callsOf(code, 'set', "'"),
    ...matchesOf(code, /('\w+')\s*:\s*('[^'\n]*'|[\w.()]+)\s*[,}\n]/g),
  ]
  return {
    code,
    variables: assigned.map(([key = '', value = '']) => [key, mesonValue(value.trim())]),
    replacements: set.map(([key, value]) => [`@${mesonValue(key)}@`, mesonValue(value)]),
    editions: editionsIn(code),
  }
}

export function readCmake(text: string): Facts {
  const code = withoutHashComments(text.replace(/#\[\[[\s\S]*?\]\]/g, ''))
  const [[name = '', rest = ''] = []] = matchesOf(
    code,
    /^\s*project\s*\(\s*"?([\w.+-]+)"?([^)]*)/gim,
  )
  const version = /\bVERSION\s+"?([^\s"]+)/.exec(rest)?.[1] ?? ''
  const variables = [
    ...Object.entries({
      'project.name': name,
      PROJECT_NAME: name,
      'project.version': version,
      PROJECT_VERSION: version,
    }),
    ...matchesOf(code, /^[ \t]*set\s*\(\s*(\w+)\s+(?:"([^"]*)"|([^"\s)]*))\s*\)/gim),
  ].flatMap(([key = '', quoted, bare]): [string, string][] =>
    quoted || bare ? [[key, quoted || bare || '']] : [],
  )
  return {
    code,
    variables,
    replacements: variables.map(([key]) => [`@${key}@`, reference(key)]),
    editions: editionsIn(code),
  }
}
