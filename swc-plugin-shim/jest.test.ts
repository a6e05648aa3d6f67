import { describe, expect, test } from 'vitest'
import { createTransformer, withBridged } from './jest'
import { COUNTER, COUNTER_APP, NOT_A_HOOK, THROWING_LINE } from './testing/counter-app'
import { createProject } from './testing/project'

const SWC = [
  '@swc/jest',
  {
    jsc: {
      parser: { syntax: 'typescript', tsx: true },
      transform: { react: { runtime: 'automatic' } },
    },
  },
]

const APP_TEST = `
import { fireEvent, render, renderHook } from '@testing-library/react'
import { bridgeOf } from 'bridged-hooks'
import { App, renders } from './app'
import { useCounter } from './counter'

test('shares state', () => {
  const { getByRole } = render(<App />)
  fireEvent.click(getByRole('button'))
  fireEvent.focus(getByRole('button'))
  expect(getByRole('status').textContent).toBe('11')
  expect(getByRole('heading').textContent).toBe('on')
  expect(renders.button).toBe(1)
})

test('has stack traces that lead to the source', () => {
  const { result } = renderHook(() => useCounter(), { wrapper: bridgeOf(useCounter).StoreProvider })
  const stack = expect.stringContaining('counter.ts:${THROWING_LINE}:')
  expect(result.current.fail).toThrow(expect.objectContaining({ stack }))
})`

function runJest(config, files, { nodeFlags = [], flags = [] } = {}) {
  const project = createProject({
    ...files,
    'jest.config.js': `
      const { withBridged } = require('bridged-hooks/jest')
      module.exports = ${config}`,
  })
  const jest = ['../node_modules/jest/bin/jest.js', '--runInBand', '--no-watchman']
  return project.node(...nodeFlags, ...jest, `--cacheDirectory=${project.path('cache')}`, ...flags)
}

describe('in Jest', () => {
  test('named in `transform`, it shares state, and traces, coverage and errors give the line', () => {
    const config = {
      testEnvironment: 'jsdom',
      transform: { '\\.[jt]sx?$': 'bridged-hooks/jest' },
    }
    const files = {
      ...COUNTER_APP,
      'counter.ts': COUNTER.replace(
        'return {',
        'if (start < 0)\n    console.log(start)\n  return {',
      ),
      'app.test.tsx': APP_TEST,
      '.swcrc': JSON.stringify(SWC[1]),
      'broken.ts': NOT_A_HOOK,
      'broken.test.ts': "import './broken'",
    }
    const { output } = runJest(JSON.stringify(config), files, {
      flags: ['--coverage', '--coverageReporters=text'],
    })
    expect(output).toMatch(/Tests: +2 passed, 2 total/)
    expect(output).toMatch(/broken\.ts[^]*> 3 \|/)
    expect(output).toMatch(/counter\.ts .*\| 13 *\n/)
  })

  test('through withBridged, it compiles ES modules too', () => {
    const config = { extensionsToTreatAsEsm: ['.ts', '.tsx'], transform: { '\\.tsx?$': SWC } }
    const files = {
      ...COUNTER_APP,
      'app.test.tsx': `
        import { renderToString } from 'react-dom/server'
        const { App } = await import('./app')
        test('renders', () => expect(renderToString(<App />)).toContain('<output>10</output>'))`,
    }
    const { output } = runJest(`withBridged(async () => (${JSON.stringify(config)}))`, files, {
      nodeFlags: ['--experimental-vm-modules'],
    })
    expect(output).toMatch(/Tests: +1 passed, 1 total/)
  })

  test('babel-jest needs only the Babel plugin', () => {
    const babelrc = {
      presets: ['@babel/preset-typescript', ['@babel/preset-react', { runtime: 'automatic' }]],
      plugins: ['bridged-hooks/babel', '@babel/plugin-transform-modules-commonjs'],
    }
    const files = { ...COUNTER_APP, 'app.test.tsx': APP_TEST, '.babelrc': JSON.stringify(babelrc) }
    const { output } = runJest("{ testEnvironment: 'jsdom' }", files)
    expect(output).toMatch(/Tests: +2 passed, 2 total/)
  })
})

describe('the cache key', () => {
  const CONTEXT = {
    config: { rootDir: '/' },
    configString: '{}',
    instrument: false,
    supportsStaticESM: false,
  }
  const keyOf = (transformer, { code = COUNTER, filename = '/counter.ts', ...context } = {}) =>
    transformer.getCacheKey(code, filename, { ...CONTEXT, ...context })

  test("is steady, and changes with our options and the inner transformer's", () => {
    const keys = [{}, {}, { importSource: 'mine' }, { transformer: SWC }].map((options) =>
      keyOf(createTransformer(options)),
    )
    expect(keys[0]).toBe(keys[1])
    expect(new Set(keys).size).toBe(3)
  })

  test('changes with our version', () => {
    const project = createProject()
    const script = `require('bridged-hooks/jest').createTransformer().getCacheKey('', 'a.ts', ${JSON.stringify(CONTEXT)})`
    const before = project.node('-p', script).output
    const manifest = { ...project.require('bridged-hooks/package.json'), version: '99.0.0' }
    project.write({ 'node_modules/bridged-hooks/package.json': JSON.stringify(manifest) })
    const after = project.node('-p', script).output
    expect(before + after).toMatch(/^(\w{32}\n){2}$/)
    expect(after).not.toBe(before)
  })

  test('follows all that Jest passes when, like next/jest, the inner transformer has none', () => {
    const project = createProject({ 'inner.js': 'exports.process = (code) => ({ code })' })
    const transformer = createTransformer({ transformer: project.path('inner.js') })
    const changes = [
      {},
      { code: '' },
      { filename: '/b.ts' },
      { configString: '{"a":1}' },
      { instrument: true },
      { supportsStaticESM: true },
    ]
    expect(new Set(changes.map((change) => keyOf(transformer, change))).size).toBe(changes.length)
  })
})

describe('withBridged', () => {
  test("wraps next/jest's transformer with its options, and leaves the others", async () => {
    const next = ['/app/node_modules/next/dist/build/swc/jest-transformer.js', { pagesDir: '/app' }]
    const config = async () => ({ verbose: true, transform: { js: next, svg: '<rootDir>/svg.js' } })
    expect(await withBridged(config, { importSource: 'mine' })()).toEqual({
      verbose: true,
      transform: {
        js: [expect.stringMatching(/jest\.cjs$/), { importSource: 'mine', transformer: next }],
        svg: '<rootDir>/svg.js',
      },
    })
  })

  test('says so when there is nothing to wrap', () => {
    expect(() => withBridged({ transform: { js: 'babel-jest' } })).toThrow(
      /BRIDGED_NO_TRANSFORMER.*put 'bridged-hooks\/babel' in your Babel config/,
    )
  })
})

test('a missing transformer and an unknown option are errors before any file is read', () => {
  expect(() => createTransformer({ transformer: 'not-there' })).toThrow(
    /BRIDGED_TRANSFORMER_NOT_FOUND.*"not-there".*Install it/,
  )
  expect(() => createTransformer({ importSauce: 'x' })).toThrow('importSauce')
  expect(() => withBridged({}, { importSauce: 'x' })).toThrow('importSauce')
})
