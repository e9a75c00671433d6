// What single ENTITY, ELEMENT and ATTLIST declarations say, once their parameters are expanded.
import { LITERAL, NAME } from './tokens.js'

export interface EntityDeclaration {
  name: string
  isParameter: boolean
  /** With its quotes. Absent for an external entity. */
  literal: string | undefined
  publicId: string | undefined
  systemId: string
  /** SGML's keyword for what the text is, such as `CDATA`, in upper case. */
  kind: string
}

export interface ElementDeclaration {
  names: string[]
  mayOmitEnd: boolean
  /** The elements that it may hold, and `#pcdata` for text; nothing if it is empty. */
  content: string[]
}

export interface AttributeDeclaration {
  name: string
  /** A keyword such as `IDREF`, or the values to choose from. */
  type: string | string[]
  value: string | undefined
}

const XML_ENTITY = new RegExp(
  `^\\s*(?<parameter>%\\s+)?(?<name>${NAME})\\s+(?:(?<literal>${LITERAL})|(?:SYSTEM|PUBLIC\\s*(?<publicId>${LITERAL}))\\s*(?<systemId>${LITERAL})(?:\\s+NDATA\\s+\\S+)?)\\s*$`,
)
const SGML_ENTITY = new RegExp(
  `^\\s*(?<parameter>%\\s+)?(?<name>#?${NAME})\\s*(?:(?<kind>[CS]DATA|PI|STARTTAG|ENDTAG|MS|MD)?\\s*(?<literal>${LITERAL})|(?:SYSTEM|PUBLIC\\s*(?<publicId>${LITERAL}))\\s*(?<systemId>${LITERAL})?\\s*(?:(?<data>[CNS]DATA|SUBDOC)[^"']*)?)\\s*$`,
  'i',
)

export function parseEntity(text: string, isSgml: boolean): EntityDeclaration | undefined {
  const groups = (isSgml ? SGML_ENTITY : XML_ENTITY).exec(text)?.groups
  if (!groups) return undefined
  return {
    name: groups.name ?? '',
    isParameter: groups.parameter !== undefined,
    literal: groups.literal,
    publicId: groups.publicId?.slice(1, -1),
    systemId: groups.systemId?.slice(1, -1) ?? '',
    kind: (groups.kind ?? groups.data ?? '').toUpperCase(),
  }
}

function namesIn(group: string): string[] {
  return group.match(/[#\w][\w.:-]*/g) ?? []
}

/** Order, counts and exceptions are left out: they do not bear on where an element ends. */
export function parseElement(text: string): ElementDeclaration {
  const [, names = '', end = '-', model = ''] =
    /^\s*(\([^)]*\)|\S+)\s*(?:[-o]\s+([-o])(?=[\s(]))?(.*)$/s.exec(text.toLowerCase()) ?? []
  const content = model.trim() === 'empty' ? [] : namesIn(model.replace(/\s[-+]\([^)]*\)/g, ''))
  return { names: namesIn(names), mayOmitEnd: end === 'o', content }
}

/**
 * Parses an ATTLIST up to the first broken entry. Parameters of the standard DTD, which is not
 * read, expand to nothing and so break entries.
 */
export function parseAttributes(text: string): {
  elements: string[]
  attributes: AttributeDeclaration[]
} {
  const tokens = text.match(new RegExp(`${LITERAL}|\\([^)]*\\)|[^\\s"'(]+`, 'g')) ?? []
  const attributes: AttributeDeclaration[] = []
  let index = 1
  const next = (skipped: string): string | undefined => {
    if (tokens[index]?.toUpperCase() === skipped) index++
    return tokens[index++]
  }
  while (index < tokens.length) {
    const [name = '', type = '', value] = [next(''), next('NOTATION'), next('#FIXED')]
    if (value === undefined || !/^(\(|[A-Za-z]+$)/.test(type) || /^["'(#]/.test(name)) break
    attributes.push({
      name,
      type: type[0] === '(' ? namesIn(type) : type.toUpperCase(),
      value: value[0] === '#' ? undefined : value.replace(/^(["'])(.*)\1$/s, '$2'),
    })
  }
  return { elements: namesIn(tokens[0] ?? ''), attributes }
}
