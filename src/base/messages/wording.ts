// What a message says, with its cause and its remedy as data.

/** The text of a message has the form "problem; remedy". */
export interface Wording {
  text: string
  /** The same for all messages that differ only in the names which they hold. */
  cause: string
  /** Those names, each with the quotation marks or brackets around it. */
  subjects: string[]
  remedy: string | undefined
}

/** A string is a wording with no names in it. */
export type Reason = Wording | string

/** What stands between the last space and a name, or between a name and the next space. */
const [LEAD, TRAIL] = [/\S*$/, /^(?:[^\s,:;]|;(?= is ))*/]

/** Words a message: say`the id "${id}" is used twice; rename one`. */
export function say(
  fixed: TemplateStringsArray,
  ...values: (Reason | number | undefined)[]
): Wording {
  const last = fixed.findLastIndex((part) => part.includes('; '))
  const wording: Wording = { text: '', cause: '', subjects: [], remedy: undefined }
  let remedyStart: number | undefined
  for (const [index, part] of fixed.entries()) {
    if (index === last) remedyStart = wording.text.length + part.lastIndexOf('; ') + 2
    wording.text += part
    wording.cause += part
    if (index === values.length) break
    const value = values[index]
    wording.text += typeof value === 'object' ? value.text : value
    wording.cause += typeof value === 'object' ? value.cause : '…'
    if (remedyStart !== undefined) continue
    if (typeof value === 'object') wording.subjects.push(...value.subjects)
    else
      wording.subjects.push(
        `${LEAD.exec(part)?.[0]}${value}${TRAIL.exec(fixed[index + 1] ?? '')?.[0]}`,
      )
  }
  return {
    ...wording,
    remedy: remedyStart === undefined ? undefined : wording.text.slice(remedyStart),
  }
}

export function wordingOf(reason: Reason): Wording {
  if (typeof reason === 'object') return reason
  return { text: reason, cause: reason, subjects: [], remedy: /.*; (.*)/s.exec(reason)?.[1] }
}
