// What a manual's build files say of its name, its version and its profile.
import { basename } from 'node:path'
import { displayPath } from '../../base/common/paths.js'
import { PROFILING } from '../../base/docbook/vocabulary.js'
import type { BuildFile } from '../../base/model/manual.js'

export interface Fact {
  value: string
  /** The file that says so. */
  source: string
}

/** Variable assignments in Make or shell, m4, CMake and XML. Each captures a name and a value. */
const ASSIGNMENTS = [
  /^[ \t]*(?:export[ \t]+)?([A-Za-z][\w.]*)[ \t]*[:?]?=[ \t]*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s#]*))[ \t]*(?:#.*)?$/gm,
  /\b(?:m4_define|define|AC_SUBST)\(\s*\[?(\w+)\]?\s*,\s*\[?([^\])\n]*)\]?\s*\)/g,
  /^[ \t]*set\s*\(\s*(\w+)\s+"?([^"\s)]*)"?\s*\)/gim,
  /<([\w.-]+)>([^<\n]*)<\/\1>/g,
]
/** Project declarations in Autoconf, Meson and CMake. Each captures the name and the version. */
const PROJECTS = [
  /\b(?:AC_INIT|AM_INIT_AUTOMAKE)\(\s*\[?([^,\]\n]+)\]?\s*,\s*\[?([^,\])\n]+)/,
  /^project\s*\(\s*'([^']+)'[\s\S]{0,300}?(?<!_)version\s*:\s*'([^']+)'/m,
  /^project\s*\(\s*"?([\w.+-]+)"?[^)]{0,300}?\bVERSION\s+"?([^\s")]+)/im,
]
const PROFILES = [
  /\bprofile\.(\w+)(?:[ \t]+|=|["']?\s*,\s*)["']?([\w;.-]+)(?![\w$@({])/g,
  /<profile(\w+)>([\w;.-]+)</g,
  /^PROF(\w+)=["']?([\w;.-]+)["']?$/gm,
  /^(condition|arch):[ \t]*["']?([\w;.-]+)["']?$/gm,
]
const DEEPEST = 5

const keyOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '')

export class Build {
  private readonly values = new Map<string, Fact>()

  constructor(private readonly files: BuildFile[]) {
    for (const { path, text } of files) {
      const note = (name: string, value: string | undefined): void => {
        if (value?.trim() && keyOf(value) !== keyOf(name) && !this.values.has(keyOf(name)))
          this.values.set(keyOf(name), { value: value.trim(), source: displayPath(path) })
      }
      const [, name, version] = PROJECTS.map((pattern) => pattern.exec(text)).find(Boolean) ?? []
      note('project name', name)
      note('project version', version)
      if (/^version(\.txt)?$/i.test(basename(path)))
        note('project version', /^\S+$/.exec(text.trim())?.[0])
      const isPom = basename(path) === 'pom.xml'
      if (isPom) note('project version', /<version>([^<]*)/.exec(ownPartOf(text))?.[1])
      const settings = isPom ? (/<properties>[\s\S]*?<\/properties>/.exec(text)?.[0] ?? '') : text
      for (const pattern of ASSIGNMENTS)
        for (const [, key = '', ...values] of settings.matchAll(pattern))
          note(key, values.find(Boolean))
    }
  }

  /** A variable's value with `$(OTHER)` expanded. Undefined if that needs the build to run. */
  private settled(name: string, depth = 0): Fact | undefined {
    const fact = depth < DEEPEST ? this.values.get(keyOf(name)) : undefined
    const value = fact?.value.replace(
      /\$[({]([\w.]+)[)}]|\$(\w+)|\b([A-Za-z]\w*_\w+)\b/g,
      (whole: string, ...names: (string | undefined)[]) =>
        this.settled(names.slice(0, 3).find(Boolean) ?? '', depth + 1)?.value ?? whole,
    )
    return fact && value && !/[$@`()[\]{}]/.test(value) ? { ...fact, value } : undefined
  }

  get name(): Fact | undefined {
    return this.settled('project name')
  }

  /** What the build would give an entity, a placeholder or a file that is missing. */
  valueFor(missing: string): Fact | undefined {
    const name = basename(missing).replace(/\.(xml|sgml|txt|ent)$/, '')
    // Only `version.xml` or `.sgml` is a number. `versions.xml` may be a whole page about versions.
    if (/\.(xml|sgml)$/.test(missing) && !/^version$/i.test(name)) return undefined
    if (/^(package|project)_?(name)?$/i.test(name)) return this.name
    if (!/version|release/i.test(name)) return undefined
    const stem = keyOf(name).replace(
      /version|number|string|full|package|project|pom|doc|app|product/g,
      '',
    )
    const isOwn = !stem || keyOf(this.name?.value ?? '').includes(stem)
    const facts = [
      isOwn && this.settled('project version'),
      this.settled(name),
      isOwn && this.settled('version'),
    ]
    return facts.find((fact): fact is Fact =>
      Boolean(fact && /^v?\d[\w.+~-]*$/.test(fact.value) && !/[a-z]_[a-z]/i.test(fact.value)),
    )
  }

  /** The value of a profiling attribute, if the build only ever has one. */
  profileFor(attribute: string): Fact | undefined {
    const facts = this.files.flatMap(({ path, text }) =>
      PROFILES.flatMap((pattern) => [...text.replace(/^\s*#.*/gm, '').matchAll(pattern)])
        .filter(([, name = '']) => name.toLowerCase() === attribute && PROFILING.has(attribute))
        .map(([, , value = '']) => ({ value, source: displayPath(path) })),
    )
    return new Set(facts.map(({ value }) => value)).size === 1 ? facts[0] : undefined
  }
}

/** Maven's project, less what it depends on. It has its parent's version unless it names its own. */
function ownPartOf(pom: string): string {
  const head = pom.split(/<(?:dependenc|build|profiles|properties)/)[0] ?? ''
  const own = head.replace(/<parent>[\s\S]*?<\/parent>/, '')
  return own.includes('<version>') ? own : head
}
