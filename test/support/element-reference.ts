import { RENAMED } from '../../src/base/docbook/elements.js'
import { RULES } from '../../src/stages/convert/handlers/index.js'

const code = (names) => names.map((name) => `\`${name}\``).join(' ')

function table(heading, columns, rows) {
  const lines = [columns, ['---', '---'], ...rows].map((row) => `| ${row.join(' | ')} |`)
  return `## ${heading}\n\n${lines.join('\n')}\n`
}

/** docs/elements.md, from the handler table. */
export function elementReference() {
  const topics = Object.entries(RULES).map(([topic, rules]) =>
    table(
      topic,
      ['Elements', 'Become'],
      rules
        .filter(({ becomes }) => becomes)
        .map(({ elements, becomes }) => [code(elements.trim().split(/\s+/)), becomes]),
    ),
  )
  const renamed = [...new Set(RENAMED.values())].map((name) => [
    code([...RENAMED.keys()].filter((old) => RENAMED.get(old) === name)),
    code([name]),
  ])
  return [
    `<!-- Made from the handler table by \`npm run generate\`. -->

# Elements

What each element of DocBook 4.5 and 5.2 becomes. On any element, an \`id\` becomes an anchor, and
\`linkend\` or \`xlink:href\` a link. An element that is not listed keeps its content and gets a
warning. [The output](output.md) has the rules for pages, links and targets.
`,
    ...topics,
    table('Older names', ['Elements', 'Are read as'], renamed),
  ].join('\n')
}
