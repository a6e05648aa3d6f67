// The shapes of config. Next.js itself runs them in testing/e2e/.
import { afterEach, describe, expect, test, vi } from 'vitest'
import { withBridged } from './next'
import { createProject } from './testing/project'

const SVG_RULE = { '*.svg': { loaders: ['@svgr/webpack'], as: '*.js' } }
const loadersWith = (options) => [{ loader: 'bridged-hooks/loader', options }]
const ourRule = (config) => Object.values(config.turbopack.rules)[0]

function installNext(version) {
  const project = createProject({ 'node_modules/next/package.json': JSON.stringify({ version }) })
  vi.spyOn(process, 'cwd').mockReturnValue(project.root)
}

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

describe('the config keeps its form and its settings', () => {
  const settings = Object.freeze({ reactStrictMode: true, transpilePackages: ['ui'] })
  const wrapped = { ...settings, turbopack: expect.any(Object), webpack: expect.any(Function) }

  test('an object', () => expect(withBridged(settings)).toEqual(wrapped))

  test('a promise', () => expect(withBridged(Promise.resolve(settings))).resolves.toEqual(wrapped))

  test('an async function', () =>
    expect(withBridged(async () => settings)()).resolves.toEqual(wrapped))

  test('a function, which gets its arguments', () => {
    const config = vi.fn(() => settings)
    expect(withBridged(config)('phase-production-build', { defaultConfig: {} })).toEqual(wrapped)
    expect(config).toHaveBeenCalledWith('phase-production-build', { defaultConfig: {} })
  })

  test('no config at all', () =>
    expect(Object.keys(withBridged())).toEqual(['turbopack', 'webpack']))
})

describe('Turbopack', () => {
  test.each(['16.0.0', '17.0.0-canary.1'])(
    '%s sends only annotated files to the loader',
    (version) => {
      installNext(version)
      expect(ourRule(withBridged({}))).toEqual({
        condition: { all: [{ not: 'foreign' }, { content: /@bridged|@volatile/ }] },
        loaders: loadersWith({ refresh: false }),
      })
    },
  )

  test('15.3 and later have no conditions', () => {
    installNext('15.3.0')
    expect(ourRule(withBridged({}))).toEqual({
      foreign: false,
      default: { loaders: loadersWith({ refresh: false }) },
    })
  })

  test('before 15.3, rules live under experimental.turbo', () => {
    installNext('15.2.4')
    const config = withBridged({
      experimental: { ppr: true, turbo: { root: '/', rules: SVG_RULE } },
    })
    expect(config).not.toHaveProperty('turbopack')
    expect(config.experimental).toMatchObject({ ppr: true, turbo: { root: '/', rules: SVG_RULE } })
    expect(Object.keys(config.experimental.turbo.rules)).toHaveLength(2)
  })

  test('rules still under experimental.turbo in 15.5 are not hidden by ours', () => {
    installNext('15.5.0')
    const config = withBridged({ experimental: { turbo: { rules: SVG_RULE } } })
    expect(config.turbopack.rules).toMatchObject(SVG_RULE)
  })

  test("the user's rules follow ours, even one for the same files", () => {
    const rules = { ...SVG_RULE, '*.{ts,tsx,mts,cts,js,jsx,mjs,cjs}': ['my-loader'] }
    const { turbopack } = withBridged({ turbopack: { root: '/', rules } })
    expect(turbopack.root).toBe('/')
    expect(Object.entries(turbopack.rules).slice(1)).toEqual(Object.entries(rules))
  })

  test('options are plain JSON, with Fast Refresh support in `next dev`', () => {
    vi.stubEnv('NODE_ENV', 'development')
    const inPlaceHooks = { grid: ['useGrid'] }
    const { loaders } = ourRule(withBridged({}, { importSource: undefined, inPlaceHooks }))
    expect(loaders).toStrictEqual(loadersWith({ inPlaceHooks, refresh: true }))
  })

  test('the Next.js that is running counts, not the one in the working directory', () => {
    const project = createProject({
      'node_modules/next/package.json': '{ "version": "16.0.0" }',
      'web/node_modules/next/package.json': '{ "version": "15.5.0" }',
      'web/node_modules/next/bin.js': `
        const { turbopack } = require('bridged-hooks/next').withBridged({})
        console.log(Object.keys(Object.values(turbopack.rules)[0]).join())`,
    })
    expect(project.node('web/node_modules/next/bin.js').output).toBe('foreign,default\n')
  })
})

describe('webpack', () => {
  test.each([true, false])('the loader runs first, on packages too (dev: %s)', (dev) => {
    const { rules } = withBridged({ webpack: null }).webpack(
      { module: { rules: ['swc'] } },
      { dev },
    ).module
    expect(rules).toEqual([
      'swc',
      {
        test: expect.any(RegExp),
        enforce: 'pre',
        use: [{ loader: expect.stringMatching(/loader\.cjs$/), options: { refresh: dev } }],
      },
    ])
  })

  test("the user's function gets the context and has the last word", () => {
    const webpack = (config, { isServer }) => ({ ...config, name: isServer ? 'server' : 'client' })
    const config = withBridged({ webpack }).webpack({ module: { rules: [] } }, { isServer: true })
    expect(config).toMatchObject({ name: 'server', module: { rules: [{ enforce: 'pre' }] } })
  })
})

test('an unknown option is an error as the config loads', () => {
  expect(() => withBridged(() => ({}), { importSauce: 'x' })).toThrow('importSauce')
})
