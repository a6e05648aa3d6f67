// @vitest-environment jsdom
import { readFileSync } from 'node:fs'
import react from '@vitejs/plugin-react'
import reactSwc from '@vitejs/plugin-react-swc'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { build, createServer } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import {
  COUNTER,
  COUNTER_APP,
  expectSharedCounter,
  NOT_A_HOOK,
  originOfThrow,
  THROWING_LINE,
} from './testing/counter-app'
import { createProject } from './testing/project'
import bridged from './vite'

const configFor = (project, plugins) => ({
  root: project.root,
  configFile: false,
  logLevel: 'silent',
  plugins,
})

async function buildApp(project, plugins) {
  await build({
    ...configFor(project, plugins),
    build: {
      sourcemap: true,
      minify: false,
      lib: { entry: 'app.tsx', formats: ['cjs'], fileName: () => 'app.cjs' },
      rolldownOptions: { external: /^(react|bridged-hooks)/ },
    },
  })
  return readFileSync(project.path('dist/app.cjs'), 'utf8')
}

async function serve(project, plugins) {
  const server = await createServer({
    ...configFor(project, plugins),
    server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
  })
  onTestFinished(() => server.close())
  return server
}

// Bundling React for a browser that never comes would only cost time.
const noPrebundling = {
  name: 'no-prebundling',
  enforce: 'post',
  config(config) {
    config.optimizeDeps = { noDiscovery: true, include: [] }
  },
}

describe.each([
  ['before', () => [bridged(), react(), noPrebundling]],
  ['after', () => [react(), bridged(), noPrebundling]],
])('%s plugin-react', (_, plugins) => {
  test('a build shares state, maps to the source, and holds no file path or refresh code', async () => {
    const project = createProject(COUNTER_APP)
    const code = await buildApp(project, plugins())
    expectSharedCounter(project.require('./dist/app.cjs'))
    const map = readFileSync(project.path('dist/app.cjs.map'), 'utf8')
    expect(originOfThrow(code, map)).toEqual({ source: '../counter.ts', line: THROWING_LINE })
    expect(code).not.toContain('Host')
  })

  test('the dev server gives a .ts hook Fast Refresh, and maps to the source', async () => {
    const server = await serve(createProject(COUNTER_APP), plugins())
    const { code, map } = await server.transformRequest('/counter.ts')
    expect(code).toMatch(/\$RefreshReg\$\(\w+, "\w*Host"\)/)
    expect(code).toContain('import.meta.hot.accept')
    expect(originOfThrow(code, map)).toEqual({ source: 'counter.ts', line: THROWING_LINE })
  })

  test('SSR renders the provider', async () => {
    const server = await serve(createProject(COUNTER_APP), plugins())
    const { App } = await server.ssrLoadModule('/app.tsx')
    expect(renderToString(createElement(App))).toContain('<output>10</output>')
  })
})

describe.each([
  ['plugin-react-swc', () => reactSwc({ disableOxcRecommendation: true })],
  ["Emotion's JSX", () => react({ jsxImportSource: '@emotion/react' })],
])('with %s', (_, plugin) => {
  test.each(['counter.ts', 'counter.mts'])(
    '%s registers with Fast Refresh, but not in SSR',
    async (name) => {
      const server = await serve(createProject({ [name]: COUNTER }), [
        bridged(),
        plugin(),
        noPrebundling,
      ])
      const { code, map } = await server.transformRequest(`/${name}`)
      expect(code).toMatch(/RefreshReg\(\w+, "\w*Host"\)/)
      expect(code).toContain('"/@react-refresh"')
      expect(originOfThrow(code, map)).toEqual({ source: name, line: THROWING_LINE })
      expect(await server.ssrLoadModule(`/${name}`)).toHaveProperty('useCounter')
    },
  )
})

test.each([
  ['prebundles', {}, 'true true'],
  ['can be told not to prebundle', { exclude: ['bridged-hooks'] }, 'false true'],
])('a cold dev server %s the imports that a tagged file gets', (_, optimizeDeps, known) => {
  const project = createProject({
    'lamp.tsx': COUNTER_APP['lamp.tsx'],
    'index.html': '<script type="module" src="/lamp.tsx"></script>',
    'serve.mjs': `
      import bridged from 'bridged-hooks/vite'
      import { createServer } from 'vite'
      const server = await createServer({
        plugins: [bridged()],
        optimizeDeps: ${JSON.stringify(optimizeDeps)},
        server: { middlewareMode: true, ws: false, watch: null },
      })
      const { depsOptimizer } = server.environments.client
      await depsOptimizer.scanProcessing
      const ids = depsOptimizer.metadata.depInfoList.map(({ id }) => id)
      console.log(['bridged-hooks/context', 'react/jsx-runtime'].map((id) => ids.includes(id)).join(' '))
      await server.close()`,
  })
  expect(project.node('serve.mjs')).toEqual({ status: 0, output: `${known}\n` })
})

test('a query does not hide a hook, and ?raw and other kinds of file stay as written', async () => {
  const project = createProject({ 'counter.ts': COUNTER, 'a.css': '/* @bridged */ p { top: 0 }' })
  const server = await serve(project, [bridged()])
  expect((await server.transformRequest('/counter.ts?split=1')).code).toContain('createHookBridge')
  expect((await server.ssrLoadModule('/counter.ts?raw')).default).toBe(COUNTER)
  expect((await server.ssrLoadModule('/a.css?inline')).default).toContain('top: 0')
})

test('a compile error carries the file and line for the overlay, and fails a build', async () => {
  const project = createProject({ ...COUNTER_APP, 'counter.ts': NOT_A_HOOK })
  const server = await serve(project, [bridged()])
  await expect(server.transformRequest('/counter.ts')).rejects.toMatchObject({
    plugin: 'bridged-hooks',
    id: project.path('counter.ts'),
    loc: { line: 3 },
  })
  await expect(buildApp(project, [bridged()])).rejects.toThrow(/counter\.ts:3/)
})

test('the dev server names UTF-16 as the cause', async () => {
  const project = createProject({ 'counter.ts': Buffer.from(`\uFEFF${COUNTER}`, 'utf16le') })
  const server = await serve(project, [bridged()])
  await expect(server.transformRequest('/counter.ts')).rejects.toThrow('saved as UTF-16')
})

test('an unknown option is an error as the config loads', () => {
  expect(() => bridged({ importSauce: 'x' })).toThrow('importSauce')
})

test('Vitest runs a test of the shared state', () => {
  const project = createProject({
    ...COUNTER_APP,
    'vitest.config.mjs': `
      import bridged from 'bridged-hooks/vite'
      export default { plugins: [bridged()] }`,
    'app.test.tsx': `
      import { renderToString } from 'react-dom/server'
      import { expect, test } from 'vitest'
      import { App } from './app'
      test('renders', () => expect(renderToString(<App />)).toContain('<output>10</output>'))`,
  })
  expect(project.node('../node_modules/vitest/vitest.mjs', 'run')).toEqual({
    status: 0,
    output: expect.stringMatching(/Tests +1 passed/),
  })
})
