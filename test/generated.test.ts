// `npm run generate` rewrites the files that these tests compare with.
import { toJsonSchema } from '@valibot/to-json-schema'
import { expect, test } from 'vitest'
import { fileSchema } from '../src/base/settings/file.js'
import { elementReference } from './support/element-reference.js'

test('docs/elements.md matches the handler table', async () => {
  await expect(elementReference()).toMatchFileSnapshot('../docs/elements.md')
})

test('migrate.schema.json matches the check on load', async () => {
  // JSON Schema cannot say what the checks in code do, so those are left out.
  const schema = { title: 'migrate.json', ...toJsonSchema(fileSchema(), { errorMode: 'ignore' }) }
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../migrate.schema.json')
})
