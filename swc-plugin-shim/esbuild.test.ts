import { readFileSync } from 'node:fs'
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import bridged from './esbuild'
import { COUNTER, NOT_A_HOOK, originOfThrow, THROWING_LINE } from './testing/counter-app'
import { createProject } from './testing/project'

// libraries.test.ts runs what esbuild and tsup build.
async function bundle(files, settings = {}) {
  const { root } = createProject(files)
  const result = await build({
    absWorkingDir: root,
    entryPoints: [Object.keys(files)[0]],
    outfile: 'out.js',
    bundle: true,
    format: 'esm',
    packages: 'external',
    write: false,
    logLevel: 'silent',
    plugins: [bridged()],
    ...settings,
  })
  return { ...result, code: result.outputFiles.at(-1).text }
}

test("the source map leads to the user's line, in a folder too", async () => {
  const { code, outputFiles } = await bundle({ 'src/counter.ts': COUNTER }, { sourcemap: true })
  const map = JSON.parse(outputFiles[0].text)
  expect(originOfThrow(code, map)).toEqual({ source: 'src/counter.ts', line: THROWING_LINE })
  expect(map.sourcesContent).toEqual([COUNTER])
})

test('a file without the tag gives exactly what esbuild gives alone', async () => {
  const files = { 'a.ts': "export const tag: string = '/* @bridged */'" }
  expect((await bundle(files)).code).toBe((await bundle(files, { plugins: [] })).code)
})

test('`stdin` is compiled, and its errors are reported', async () => {
  const fromStdin = (contents) =>
    bundle(
      { 'a.ts': '' },
      { entryPoints: undefined, bundle: false, stdin: { contents, loader: 'ts' } },
    )
  expect((await fromStdin(COUNTER)).code).toContain('createHookBridge')
  await expect(fromStdin(NOT_A_HOOK)).rejects.toThrow('BRIDGED_NOT_A_HOOK')
})

describe("esbuild's `loader` decides what a file is", () => {
  test('TypeScript in a .js file', async () => {
    const { code } = await bundle({ 'counter.js': COUNTER }, { loader: { '.js': 'ts' } })
    expect(code).toContain('createHookBridge')
  })

  test.each([
    ['by its extension', '', { loader: { '.ts': 'text' } }],
    ['by an import attribute', " with { type: 'text' }", {}],
  ])('text, %s', async (_, attribute, settings) => {
    const files = { 'a.js': `export { default } from './b.ts'${attribute}`, 'b.ts': COUNTER }
    expect((await bundle(files, settings)).code).toContain('/* @bridged */')
  })
})

test('a compile error is an error of esbuild, at its place in bytes', async () => {
  const source = NOT_A_HOOK.replace('/* @bridged */', "'é'; /* @bridged */")
  const { errors } = await bundle({ 'counter.ts': source }).catch((failure) => failure)
  expect(errors).toMatchObject([
    {
      text: expect.stringMatching(/^\[BRIDGED_NOT_A_HOOK\] .*$/),
      detail: { code: 'BRIDGED_NOT_A_HOOK' },
      location: { file: 'counter.ts', line: 3, lineText: source.split('\n')[2] },
    },
  ])
  expect(errors[0].location.column).toBe(errors[0].detail.loc.column + 1)
})

test('UTF-16 is named as the cause', async () => {
  const files = { 'counter.ts': Buffer.from(`\uFEFF${COUNTER}`, 'utf16le') }
  await expect(bundle(files)).rejects.toThrow(/BRIDGED_ENCODING.*UTF-16/)
})

describe('beside a plugin that loads files', () => {
  const other = {
    name: 'other',
    setup: (build) =>
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path),
        loader: 'ts',
      })),
  }
  const files = { 'a.ts': "export * from './counter'", 'counter.ts': COUNTER }

  test('it compiles when it comes first', async () => {
    const { code, warnings } = await bundle(files, { plugins: [bridged(), other] })
    expect(code).toContain('createHookBridge')
    expect(warnings).toEqual([])
  })

  test('it names each annotated file that it was not given', async () => {
    const { warnings } = await bundle(files, { plugins: [other, bridged()] })
    expect(warnings).toMatchObject([
      { text: expect.stringMatching(/BRIDGED_SKIPPED_FILE\] counter\.ts/) },
    ])
  })
})

test('options reach the compiler, and an unknown one is an error as the config loads', async () => {
  const plugins = [bridged({ importSource: 'my-bridge' })]
  expect((await bundle({ 'counter.ts': COUNTER }, { plugins })).code).toContain('"my-bridge"')
  expect(() => bridged({ importSauce: 'x' })).toThrow('importSauce')
})
