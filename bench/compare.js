// Times migrate beside pandoc, and beside another build of itself. Needs GNU time, xmllint and pandoc.
// Usage: npm run bench -- [ROOT_FILE | FOLDER_OF_PAGES] [--runs 5] [--pandoc-runs 1] [--page]
//   [--peer OTHER/dist/cli/migrate.cjs] [-- FLAGS]
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { MIGRATE, measure, scratch, summarize } from './measure.js'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '5' },
    'pandoc-runs': { type: 'string', default: '1' },
    page: { type: 'boolean' },
    peer: { type: 'string' },
  },
})
const [input = 'input/manual.xml', ...flags] = positionals

// pandoc takes one document at a time, so a folder is a loop over its reference pages.
const documents = statSync(input).isDirectory()
  ? readdirSync(input)
      .filter((name) => name.endsWith('.xml'))
      .map((name) => join(input, name))
      .filter((path) => /<refentry[\s>]/.test(readFileSync(path, 'utf8')))
  : [input]
const forEach = (script) => ['sh', '-c', `for file; do ${script}; done`, 'sh', ...documents]
const XMLLINT = 'xmllint --nonet --noent --loaddtd'

const args = [input, ...(values.page ? [] : ['--out', join(scratch, 'out')]), ...flags]
const commands = {
  migrate: [...MIGRATE, ...args],
  ...(values.peer && { peer: [process.execPath, values.peer, ...args] }),
  'xmllint | pandoc': forEach(`${XMLLINT} --xinclude "$file" | pandoc -f docbook -t gfm`),
  'xmllint alone': forEach(`${XMLLINT} "$file"`),
  'empty node': [process.execPath, '-e', ''],
}

// The commands take turns, so that a slow spell of the machine falls on all of them.
const runs = Object.fromEntries(Object.keys(commands).map((name) => [name, []]))
for (let round = 0; round < Number(values.runs); round++) {
  for (const [name, command] of Object.entries(commands)) {
    if (!name.includes('pandoc') || round < Number(values['pandoc-runs']))
      runs[name].push(measure(command))
  }
}

const own = summarize(runs.migrate)
console.log(
  `${input}\n\n| Command | Runs | Median | Peak memory | Times migrate |\n| --- | --: | --: | --: | --: |`,
)
for (const [name, all] of Object.entries(runs).filter(([, each]) => each.length)) {
  const { seconds, megabytes } = summarize(all)
  const cells = [
    name.replace('|', '\\|'),
    all.length,
    `${seconds.toFixed(3)} s`,
    `${megabytes.toFixed(0)} MB`,
    (seconds / own.seconds).toFixed(2),
  ]
  console.log(`| ${cells.join(' | ')} |`)
}
