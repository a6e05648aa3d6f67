import { expect, test } from 'vitest'

const STAGES = ['scope', 'effects', 'solve', 'rules', 'explain']
const sources = import.meta.glob(['./*/*.ts', '!**/*.test.*'], {
  query: '?raw',
  import: 'default',
  eager: true,
})

test.each(STAGES)('%s imports from no later stage', (stage) => {
  const files = Object.entries(sources).filter(([path]) => path.startsWith(`./${stage}/`))
  const imported = files.flatMap(([, code]) => [...code.matchAll(/from '\.\.\/(\w+)/g)])
  expect(files).not.toEqual([])
  expect(imported.filter(([, name]) => STAGES.indexOf(name) > STAGES.indexOf(stage))).toEqual([])
})
