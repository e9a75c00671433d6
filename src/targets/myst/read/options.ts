// Takes a directive apart: its name, argument, options and content.
import type { Token } from 'markdown-it'

/** Lines of `:key: value`, or YAML between dashes, and one blank line. */
const OPTIONS = /^(?:---.*\n(?:(?!---).*\n)*(?:-{3,} ?\n?)?|(?::[\w-]+:.*\n)*)(?:[ \t]*\n)?/

/** The name and the argument of a fence that is a directive, such as `{figure} plan.svg`. */
export function directiveOf({ type, info }: Token): [name: string, argument: string] | undefined {
  const [, name, argument = ''] = (type === 'fence' && /^\{(\S+)\}(.*)/.exec(info.trim())) || []
  return name ? [name, argument.trim()] : undefined
}

export function unquoted(value: string): string {
  try {
    return value.startsWith('"') ? String(JSON.parse(value)) : value
  } catch {
    return value
  }
}

export function splitOptions(content: string): {
  options: Map<string, string>
  body: string
  skipped: number
} {
  const [head = ''] = OPTIONS.exec(content) ?? []
  const pairs = [...head.matchAll(/^:?([\w-]+):(.*)/gm)].map(
    ([, key = '', value = '']): [string, string] => [key, unquoted(value.trim())],
  )
  return {
    options: new Map(pairs),
    body: content.slice(head.length),
    skipped: head.split('\n').length,
  }
}

/** The pages that a toctree's lines name, by their paths from the page that has it. */
export function toctreeEntries(content: string): string[] {
  const lines = splitOptions(content)
    .body.split('\n')
    .map((line) => line.trim())
  return lines
    .filter(Boolean)
    .map((line) => `${(/<([^<]*)>$/.exec(line)?.[1] ?? line).replace(/\.md$/, '')}.md`)
}
