import { closest, type Element } from '../model/tree.js'
import table from './labels.json' with { type: 'json' }

export type Label = keyof typeof table.en

export const ENGLISH: Record<Label, string> = table.en
const LANGUAGES = new Map<string, Record<Label, string>>(Object.entries(table))

export function isLabel(name: string): name is Label {
  return Object.hasOwn(ENGLISH, name)
}

/** Every generated word, in every language. */
export function allLabels(): string[] {
  return [...LANGUAGES.values()].flatMap(Object.values)
}

/** The language tag in force at an element. */
export function languageOf(element: Element): string {
  const tag = closest(element, (each) => each.attributes.lang)?.attributes.lang ?? 'en'
  return tag.replaceAll('_', '-')
}

export function isRightToLeft(tag: string): boolean {
  return /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?![a-z])/i.test(tag)
}

/** A generated word, as set by the user, else in the element's language, else in English. */
export function label(
  settings: { labels?: Record<string, string> },
  element: Element,
  name: Label,
): string {
  const tag = languageOf(element).toLowerCase()
  const language = LANGUAGES.get(tag) ?? LANGUAGES.get(tag.split('-')[0] ?? '') ?? ENGLISH
  return settings.labels?.[name] ?? language[name]
}

/** A pattern for the characters of Chinese and Japanese, which put no space between words. */
export const UNSPACED = '[\\u2E80-\\u30FF\\u3400-\\u9FFF\\uF900-\\uFAFF\\uFF00-\\uFF9F]'
