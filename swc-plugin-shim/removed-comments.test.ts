import typescript from '@rollup/plugin-typescript'
import { rollup } from 'rollup'
import { expect, test } from 'vitest'
import { createProject } from './testing/project'
import bridged from './vite'

const FILES = {
  'index.ts': "export * from './one'\nexport * from './nav'\nexport const tag = '/* @bridged */'",
  'one.ts': '/* @bridged */\nexport const useOne = () => ({ one: 1 })',
  'nav.ts': '/* @volatile */\nexport function Nav() { return null }',
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      module: 'preserve',
      moduleResolution: 'bundler',
      target: 'es2022',
      lib: ['es5'],
      types: [],
    },
  }),
}

async function bundle(project, plugins, cache) {
  const warnings = []
  const build = await rollup({
    input: project.path('index.ts'),
    external: /^(react|bridged-hooks)/,
    plugins,
    cache,
    onwarn: ({ message }) => warnings.push(message),
  })
  const { output } = await build.generate({})
  await build.close()
  return { code: output[0].code, warnings: warnings.sort(), cache: build.cache }
}

const pluginsFor = (project, removeComments) => [
  bridged(),
  typescript({ tsconfig: project.path('tsconfig.json'), filterRoot: project.root, removeComments }),
]

test("each file that loses its comment to TypeScript's `removeComments` is named", async () => {
  const project = createProject(FILES)
  const { warnings } = await bundle(project, pluginsFor(project, true))
  expect(warnings).toEqual([
    expect.stringMatching(/BRIDGED_COMMENTS_REMOVED.*nav\.ts.*removeComments: false/),
    expect.stringMatching(/BRIDGED_COMMENTS_REMOVED.*one\.ts.*removeComments: false/),
  ])
})

test("with comments kept there is no warning, also in a build from Rollup's cache", async () => {
  const project = createProject(FILES)
  const first = await bundle(project, pluginsFor(project, false))
  const second = await bundle(project, pluginsFor(project, false), first.cache)
  for (const { code, warnings } of [first, second]) {
    expect(code).toContain('createHookBridge')
    expect(warnings).toEqual([])
  }
})
