// Reads Maven's `pom.xml`, Ant's `build.xml`, and the properties beside them.

import { sourceFromText } from '../../../base/disk/source.js'
import {
  child,
  children,
  descendants,
  type Element,
  textOf,
  walk,
} from '../../../base/model/tree.js'
import { Unreadable } from '../files/problem.js'
import { parsePlainXml } from '../syntax/plain-xml.js'
import { type Facts, matchesOf, type Profile, reference, UNKNOWN } from './facts.js'

type Pair = [string, string]

function projectIn(text: string): Element | undefined {
  try {
    return parsePlainXml(sourceFromText('', text)).find(({ name }) => name === 'project')
  } catch (error) {
    // A build file only gives hints, so its faults are no concern of the run.
    if (error instanceof Unreadable) return undefined
    throw error
  }
}

export const withoutXmlComments = (text: string): string => text.replace(/<!--[\s\S]*?-->/g, '')

/** docbkx has `<profileOs>` for `profile.os`. */
function profileOf(holder: Element): Profile {
  const configuration = child(holder, 'configuration')
  const fields = configuration
    ? children(configuration).filter(({ name }) => /^profile[A-Z]/.test(name))
    : []
  return Object.fromEntries(
    fields.map((field) => [field.name.slice('profile'.length).toLowerCase(), textOf(field)]),
  )
}

function editionsOf(plugin: Element): Profile[] {
  const executions = descendants(plugin, 'execution')
  return (executions.length ? executions : [plugin]).map((each) => ({
    ...profileOf(plugin),
    ...profileOf(each),
  }))
}

/** What Ant's tasks replace. Maven can run them too. */
function antReplacementsIn(project: Element): Pair[] {
  const tasks = descendants(project, 'filter', 'token', 'replace', 'replacefilter')
  return tasks.flatMap(({ name, attributes, parent }): Pair[] => {
    const { key = '', token = key, value = UNKNOWN } = attributes
    if (name.startsWith('replace'))
      return /^([^\w\s<][^<\s]*[^\w\s<]|\$[\w.-]+)$/.test(token) ? [[token, value]] : []
    const { begintoken = '@', endtoken = '@' } = parent?.attributes ?? {}
    return token ? [[begintoken + token + endtoken, value]] : []
  })
}

export function readMaven(text: string): Facts {
  const [code, project] = [withoutXmlComments(text), projectIn(text)]
  if (!project) return { code }
  // A module has its parent's version, unless it names its own.
  const own = ['version', 'artifactId', 'groupId', 'name', 'url'].flatMap((key): Pair[] => {
    const inherited =
      key === 'version' || key === 'groupId' ? child(child(project, 'parent'), key) : undefined
    const value = textOf(child(project, key) ?? inherited)
    return value
      ? [
          [`project.${key}`, value],
          [`pom.${key}`, value],
        ]
      : []
  })
  const properties = children(project, 'properties').flatMap((all) => children(all))
  const variables = [...own, ...properties.map((each): Pair => [each.name, textOf(each)])]
  const entities = descendants(project, 'entity').map(
    (each): Pair => [`&${textOf(child(each, 'name'))};`, textOf(child(each, 'value'))],
  )
  const plugins = descendants(project, 'plugin').filter((each) =>
    /docb(kx|ook)/.test(textOf(child(each, 'artifactId'))),
  )
  return {
    code,
    variables,
    replacements: [
      ...variables.map(([key]): Pair => [reference(key), reference(key)]),
      ...entities,
      ...antReplacementsIn(project),
    ],
    editions: plugins.flatMap(editionsOf),
  }
}

export function readAnt(text: string): Facts {
  const [code, project] = [withoutXmlComments(text), projectIn(text)]
  const facts = {
    code,
    variables: [] as Pair[],
    editions: [] as Profile[],
  }
  if (!project) return facts
  walk(project, (element) => {
    const { name, value = UNKNOWN } = element.attributes
    if (element.name === 'property' && name) facts.variables.push([name, value])
    if (/^(xslt|style)$/.test(element.name)) {
      const parameters = children(element, 'param').map(({ attributes }) => attributes)
      const profile = parameters.flatMap(({ name = '', expression = UNKNOWN }) =>
        name.startsWith('profile.') ? [[name.slice('profile.'.length), expression]] : [],
      )
      facts.editions.push(Object.fromEntries(profile))
    }
  })
  return { ...facts, replacements: antReplacementsIn(project) }
}

export function readProperties(text: string): Facts {
  const code = text.replace(/^\s*([#!]|\/\/).*/gm, '')
  const pairs = matchesOf(code, /^[ \t]*([\w.-]+)[ \t]*=[ \t]*["']?(.*?)["']?[ \t]*$/gm)
  return { code, variables: pairs.map(([name = '', value = '']) => [name, value]) }
}
