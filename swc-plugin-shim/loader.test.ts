// @vitest-environment jsdom
import { readFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import loader from './loader'
import {
  COUNTER,
  COUNTER_APP,
  expectSharedCounter,
  NOT_A_HOOK,
  originOfThrow,
  THROWING_LINE,
} from './testing/counter-app'
import { createProject } from './testing/project'

const BUILD = `
const [bundler, settings] = process.argv.slice(2)
const { mode = 'production', options, earlier = [] } = JSON.parse(settings)
const test = /\\.[cm]?[jt]sx?$/
const jsc = { parser: { syntax: 'typescript', tsx: true }, transform: { react: { runtime: 'automatic' } } }
const rspacksOwnSwc = { test, loader: 'builtin:swc-loader', options: { jsc } }
const config = {
  mode,
  entry: './app.tsx',
  target: 'node',
  devtool: 'source-map',
  output: { library: { type: 'commonjs2' } },
  optimization: { minimize: false },
  externals: /^(react|zustand|bridged-hooks)/,
  resolve: { extensions: ['.ts', '.tsx'] },
  module: {
    rules: [
      { test, enforce: 'pre', use: [{ loader: 'bridged-hooks/loader', options }, ...earlier] },
      bundler === 'webpack' ? { test, loader: './swc-loader.js' } : rspacksOwnSwc,
    ],
  },
}
require(bundler)(config, (error, stats) => {
  process.stdout.write(error?.stack ?? stats.toString('errors-warnings'))
  process.exitCode = error || stats.hasErrors() ? 1 : 0
})`

const SWC_LOADER = `
module.exports = function (source, inputMap) {
  const { code, map } = require('@swc/core').transformSync(source, {
    filename: this.resourcePath,
    sourceMaps: true,
    inputSourceMap: inputMap && JSON.stringify(inputMap),
    jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } },
  })
  this.callback(null, code, JSON.parse(map))
}`

describe.each(['webpack', '@rspack/core'])('%s', (bundler) => {
  function build(settings = {}, files = {}) {
    const project = createProject({
      ...COUNTER_APP,
      'build.js': BUILD,
      'swc-loader.js': SWC_LOADER,
      ...files,
    })
    const read = (name) => readFileSync(project.path(`dist/${name}`), 'utf8')
    return { ...project.node('build.js', bundler, JSON.stringify(settings)), project, read }
  }
  const userLine = { source: expect.stringMatching(/counter\.ts$/), line: THROWING_LINE }

  test('builds an app that shares its state, with no file path or refresh code in it', () => {
    const { status, output, project, read } = build()
    expect({ status, output }).toMatchObject({ status: 0 })
    expectSharedCounter(project.require('./dist/main.js'))
    expect(read('main.js')).not.toContain(project.root)
    expect(read('main.js')).not.toContain('Host')
    expect(originOfThrow(read('main.js'), read('main.js.map'))).toEqual(userLine)
  })

  test("in development, adds Fast Refresh support and follows an earlier loader's map", () => {
    const { project, read } = build({ mode: 'development', earlier: ['./swc-loader.js'] })
    expectSharedCounter(project.require('./dist/main.js'))
    expect(read('main.js')).toContain('Host')
    expect(originOfThrow(read('main.js'), read('main.js.map'))).toEqual(userLine)
  })

  test('reports a compile error with its file and line, and no stack', () => {
    const { status, output } = build({}, { 'counter.ts': `${NOT_A_HOOK}${COUNTER}` })
    expect(status).toBe(1)
    expect(output).toMatch(/counter\.ts[^]*> 3 \|/)
    expect(output).not.toContain('@babel')
  })

  test('reports an unknown option', () => {
    const { status, output } = build({ options: { importSauce: 'x' } })
    expect(status).toBe(1)
    expect(output).toContain('importSauce')
  })
})

test('`require` gives the loader function itself', () => {
  expect(createProject().require('bridged-hooks/loader')).toBeTypeOf('function')
})

test("an error in the user's file has no stack for Turbopack to print, and any other keeps it", () => {
  const errorFor = (code, getOptions) => {
    const callback = vi.fn()
    loader.call({ resourcePath: '/counter.ts', getOptions, callback }, code)
    return callback.mock.calls[0][0]
  }
  const fault = errorFor(NOT_A_HOOK, () => ({}))
  expect(fault.stack).toBe(fault.message)
  expect(errorFor('', () => null.options).stack).toContain('bridgedLoader')
})
