import { expect, test } from 'vitest'
import { runHere } from './compile'
import { jobFor } from './job'
import { COUNTER, NOT_A_HOOK } from './testing/counter-app'
import { createProject } from './testing/project'
import { CompilerThread } from './thread'

const job = (code) => jobFor({ code, filename: 'counter.ts' }, {}, false)

test('each job gets its own answer, as it would on this thread', async () => {
  const thread = new CompilerThread()
  const sources = [COUNTER, NOT_A_HOOK, COUNTER.replace('useCounter', 'useOther')]
  const [first, second, third] = await Promise.allSettled(sources.map((s) => thread.run(job(s))))
  expect(first.value).toEqual(runHere(job(sources[0])))
  expect(third.value).toEqual(runHere(job(sources[2])))
  expect(second.reason).toBeInstanceOf(Error)
  expect(second.reason).toMatchObject({
    code: 'BRIDGED_NOT_A_HOOK',
    loc: { line: 3 },
    message: expect.stringMatching(/counter\.ts[^]*> 3 \|/),
  })
})

test('where the thread dies, its jobs and all later ones run on this one', async () => {
  const project = createProject({ 'dying.cjs': "throw new Error('No threads here')" })
  const thread = new CompilerThread(project.path('dying.cjs'))
  expect(await thread.run(job(COUNTER))).toEqual(runHere(job(COUNTER)))
  expect(await thread.run(job(COUNTER))).toEqual(runHere(job(COUNTER)))
})

test.each([
  ['a tag', COUNTER],
  ['no tag', 'export const a = 1'],
])('a build with %s ends by itself, and loads no Babel beside the bundler', (_, code) => {
  const project = createProject({
    'counter.ts': code,
    'build.mjs': `
      import { createRequire } from 'node:module'
      import bridged from 'bridged-hooks/vite'
      import { build } from 'vite'
      const lib = { entry: 'counter.ts', formats: ['es'], fileName: 'out' }
      await build({ logLevel: 'error', plugins: [bridged()], build: { lib } })
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('@babel')))`,
  })
  expect(project.node('build.mjs')).toEqual({ status: 0, output: 'false\n' })
})
