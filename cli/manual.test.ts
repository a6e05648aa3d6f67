import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { styleFor } from './terminal'
import { createProject, runIn } from './testing/project'

const page = readFileSync(new URL('../docs/cli.md', import.meta.url), 'utf8')
const firstBlock = (language) => page.split(`\`\`\`${language}\n`)[1].split('```')[0]

test('docs/cli.md shows what the command prints for its example', () => {
  const root = createProject({ 'draft.ts': firstBlock('ts') })
  const terminal = styleFor({ isTTY: true, columns: 80 }, { NO_COLOR: '1' })
  const { stdout } = runIn(root, ['explain', 'draft.ts'], terminal)
  expect(firstBlock('text')).toBe(`$ npx bridged explain draft.ts\n${stdout}`)

  const json = runIn(root, ['explain', '--json']).stdout
  expect(JSON.parse(firstBlock('json'))).toEqual(JSON.parse(json))
})
