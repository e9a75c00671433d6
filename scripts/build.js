// Builds dist/: the command as a bundle that starts fast, the library, and its types.
import { execFileSync } from 'node:child_process'
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { build } from 'esbuild'

const common = { bundle: true, splitting: true, format: 'esm', platform: 'node', target: 'node20' }

rmSync('dist', { recursive: true, force: true })
const { metafile } = await build({
  ...common,
  entryPoints: ['src/cli/migrate.ts'],
  outdir: 'dist/cli',
  minify: !process.env.DEBUG,
  metafile: true,
})
chmodSync('dist/cli/migrate.js', 0o755)
await build({ ...common, entryPoints: ['src/index.ts'], outdir: 'dist', packages: 'external' })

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

// The bundle holds other people's code, whose licences must go with it.
const bundled = Object.keys(metafile.inputs).flatMap(
  (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
)
const notices = [...new Set(bundled)].sort().map((folder) => {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`
})
writeFileSync('dist/cli/THIRD-PARTY-LICENSES.txt', notices.join(`\n${'-'.repeat(72)}\n`))
