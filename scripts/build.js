// Builds dist/: the command as a bundle that starts fast, the library, and its types.
import { execFileSync, spawnSync } from 'node:child_process'
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'

const NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  loader: { '.py': 'text', '.sh': 'text', '.lua': 'text' },
}

/** V8 reads JSON faster than code, and keeps none of it in the code cache. */
const jsonAsText = {
  name: 'json-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /src.*\.json$/ }, ({ path }) => {
      const text = JSON.stringify(JSON.parse(readFileSync(path, 'utf8')))
      return { contents: `export default JSON.parse(${JSON.stringify(text)})`, loader: 'js' }
    })
  },
}

/** Writes the file that the launcher runs, and returns those that it is made of. */
async function buildCommand() {
  await build({ ...NODE, entryPoints: ['src/cli/migrate.ts'], outfile: 'dist/cli/migrate.cjs' })
  chmodSync('dist/cli/migrate.cjs', 0o755)
  const outfile = 'dist/cli/bundle.cjs'
  const { metafile } = await build({
    ...NODE,
    entryPoints: ['src/cli/entry.ts'],
    outfile,
    // UNMINIFIED=1 keeps function names, for profiling.
    minify: !process.env.UNMINIFIED,
    metafile: true,
    banner: { js: '(function (require, exports, module) {' },
    footer: { js: '})' },
    legalComments: 'none',
    plugins: [jsonAsText],
  })
  // In ASCII, V8 holds the source in half the memory. esbuild leaves regular expressions unescaped.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  writeFileSync(outfile, readFileSync(outfile, 'utf8').replace(/[\u0080-\uFFFF]/g, escaped))
  return Object.keys(metafile.inputs)
}

/** Converts the sample and a page of odds and ends, and saves the code that V8 compiled on the way. */
function cacheCompiledCode() {
  const scratch = mkdtempSync(join(tmpdir(), 'build-'))
  const args = [
    'dist/cli/migrate.cjs',
    'input',
    'scripts/warm-up.xml',
    '--out',
    scratch,
    '--verify',
  ]
  // If the sample is being edited and the run fails, the command only starts more slowly.
  spawnSync(process.execPath, args, { env: { ...process.env, DOCBOOK_MIGRATE_SAVE_CACHE: '1' } })
  rmSync(scratch, { recursive: true })
}

function buildTypes() {
  const tsc = join('node_modules', 'typescript', 'bin', 'tsc')
  const emitTypes = ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types']
  execFileSync(process.execPath, [tsc, ...emitTypes], { stdio: 'inherit' })

  // Only the declarations that the public types lead to are shipped.
  const needed = new Set([join('dist', 'types', 'src', 'index.d.ts')])
  for (const path of needed) {
    for (const [, name] of readFileSync(path, 'utf8').matchAll(/'(\.[^']+)\.js'/g)) {
      needed.add(join(path, '..', `${name}.d.ts`))
    }
  }
  const types = new Map([...needed].map((path) => [path, readFileSync(path)]))
  rmSync('dist/types', { recursive: true })
  for (const [path, content] of types) {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, content)
  }
}

/** The bundle holds other people's code, whose licences must go with it. */
function writeLicences(inputs) {
  const bundled = inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [])
  const notices = [...new Set(bundled)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8'),
    )
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`
  })
  writeFileSync('dist/cli/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(72)}\n`))
}

rmSync('dist', { recursive: true, force: true })
writeLicences(await buildCommand())
cacheCompiledCode()
await build({
  ...NODE,
  format: 'esm',
  splitting: true,
  packages: 'external',
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
})
buildTypes()
