// Reads `configure.ac`, with the variables that Autoconf and Automake derive from it.

import {
  callsOf,
  type Facts,
  reference,
  shellAssignments,
  shellValue,
  UNKNOWN,
  withoutHashComments,
} from './facts.js'

/** `configure` always fills these, with what its user chooses. */
const FOLDERS =
  `prefix exec_prefix bindir sbindir libdir libexecdir sysconfdir localstatedir runstatedir
  sharedstatedir datadir datarootdir includedir docdir mandir infodir localedir`.split(/\s+/)

/** The name of the archive, which is the project's unless `AC_INIT` gives one. */
function tarNameOf(name: string): string {
  return name.includes(UNKNOWN) ? name : name.replace(/^GNU /, '').toLowerCase().replace(/\W/g, '-')
}

export function readAutoconf(text: string): Facts {
  const code = withoutHashComments(text.replace(/\bdnl\b.*/g, ''))
  const unquoted = (value = ''): string => value.replace(/[[\]]/g, '').trim()
  const definitions = callsOf(code, '(?:m4_)?define')
  const macros = new Set(definitions.map(([name]) => unquoted(name)))
  const valueIn = (written: string | undefined): string =>
    shellValue(unquoted(written))
      .replace(/(?<![\w{])\w+/g, (word) => (macros.has(word) ? reference(word) : word))
      .replace(/\w\(/, UNKNOWN)

  const [init = []] = [...callsOf(code, 'AC_INIT'), ...callsOf(code, 'AM_INIT_AUTOMAKE')].filter(
    ({ length }) => length > 1,
  )
  const [name = '', version = '', bugs = '', tarName = '', url = ''] = init.map(valueIn)
  const ofProject = Object.entries({
    'project.name': name,
    'project.version': version,
    PACKAGE_NAME: name,
    PACKAGE_VERSION: version,
    VERSION: version,
    PACKAGE_STRING: name && `${name} ${version}`,
    PACKAGE_BUGREPORT: bugs,
    PACKAGE_TARNAME: tarName || tarNameOf(name),
    PACKAGE: tarName || tarNameOf(name),
    PACKAGE_URL: url,
  }).filter(([, value]) => value)

  const substituted = callsOf(code, 'AC_SUBST')
  const given = [...definitions, ...substituted.filter(([, value]) => value)]
  const filled = [
    ...ofProject.map(([key]) => key),
    ...substituted.map(([key]) => unquoted(key)),
    ...FOLDERS,
  ]
  return {
    code,
    variables: [
      ...ofProject,
      ...given.map(([key, value]): [string, string] => [unquoted(key), valueIn(value)]),
      ...shellAssignments(code).map(([key, value]): [string, string] => [key, valueIn(value)]),
      ...FOLDERS.map((key): [string, string] => [key, UNKNOWN]),
    ],
    replacements: filled.map((key) => [`@${key}@`, reference(key)]),
  }
}
