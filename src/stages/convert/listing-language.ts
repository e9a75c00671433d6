// Chooses the language of a listing.

import { lookUp, words } from '../../base/common/collections.js'
import { closest, descendants, type Element, isNamed, nonBlank } from '../../base/model/tree.js'
import { hasStyle2 } from '../../base/settings/style.js'
import { extensionOf } from '../../base/web/media.js'
import { languageShownBy } from './listing-signs.js'
import type { State } from './state.js'
import { furtherLanguageOf, knownName } from './style/languages.js'

/** What a `role` or an extension can be trusted to mean, by the names that highlighters know. */
const LANGUAGES =
  words(`apache asm awk bash c c++ clojure cmake console cpp cs csharp css diff dockerfile
  elixir erlang fortran go groovy haskell html http ini java javascript json kotlin latex lisp lua make
  makefile nginx nix objectivec ocaml perl php powershell properties python r ruby rust scala scheme sh
  shell sql swift tcl tex toml typescript vala xml yaml zsh`)

const ABBREVIATED: Record<string, string> = Object.fromEntries(
  `cc=cpp cxx=cpp el=lisp h=c hpp=cpp hs=haskell htm=html js=javascript kt=kotlin mk=makefile ml=ocaml
  patch=diff pl=perl pm=perl ps1=powershell py=python rb=ruby rs=rust scm=scheme ts=typescript xsl=xml yml=yaml`
    .split(/\s+/)
    .map((pair) => pair.split('=')),
)

function known(word = ''): string | undefined {
  const name = word.trim().toLowerCase()
  return LANGUAGES.has(name) ? name : lookUp(ABBREVIATED, name)
}

function stated(state: State, element: Element): string | undefined {
  const { language } = state.ledger.take(
    closest(element, (each) => each.attributes.language),
    'language',
  )
  state.spend(language?.length ?? 0, element)
  const byRole = known(element.attributes.role)
  if (byRole) state.ledger.take(element, 'role')
  // `lang` is meant for human languages, but authors often put the code's language in it.
  const byLang = known(element.attributes.lang)
  const isCode = byLang && (element.attributes.lang ?? '').length > 2
  if (isCode) state.ledger.take(element, 'lang')
  return language ?? byRole ?? (isCode ? byLang : undefined)
}

function byExtension(element: Element): string | undefined {
  const [holder] = [element, ...descendants(element, 'textdata')].filter(
    ({ found }) => found?.includedFile,
  )
  return known(extensionOf(holder?.found?.includedFile ?? ''))
}

/** What the source states, else what the text or its file shows, else the setting, else a guess. */
export function languageFor(
  state: State,
  element: Element,
  value: string,
  guess?: string,
): string | undefined {
  const isScreen = element.name === 'screen'
  // A line that starts with # may be a comment, so only a screen takes that for a prompt.
  const isComment = state.settings.detectLanguages && /^# [A-Z]([a-z]|\w*:? [a-z])/.test(value)
  const isSession = (isScreen && !isComment ? /^[$#%] \S/ : /^\$ \S/).test(value)
  const hasPrompt = isScreen && isNamed(nonBlank(element.children)[0], 'prompt')
  const isStyled = hasStyle2(state.settings)
  const isOwn = (name: string): boolean =>
    ['1', '8'].some((volume) => state.lookUp('manPages', `${name}(${volume})`))
  // A builder may translate a listing with strings or comments only if it names no language.
  const mayBeTranslated = state.settings.translations && /"|\/\//.test(value)
  const shown = (): string | undefined =>
    languageShownBy(value) ??
    (isStyled && !mayBeTranslated ? furtherLanguageOf(value, isOwn) : undefined)
  const language =
    stated(state, element) ??
    (value.startsWith('$ ') ? undefined : byExtension(element)) ??
    (isSession ? 'console' : undefined) ??
    (state.settings.detectLanguages && !guess ? shown() : undefined) ??
    lookUp(state.settings.languages, element.name) ??
    (hasPrompt ? 'console' : guess)
  const name =
    language
      ?.trim()
      .toLowerCase()
      .replace(/[^\w#+.-]+/g, '-') || undefined
  return name && isStyled ? knownName(name) : name
}
