// @vitest-environment jsdom
import * as swc from '@swc/core'
import { describe, expect, test } from 'vitest'
import { transform, transformSync } from './swc'
import {
  COUNTER,
  COUNTER_APP,
  expectSharedCounter,
  NOT_A_HOOK,
  originOfThrow,
  THROWING_LINE,
} from './testing/counter-app'
import { createProject } from './testing/project'

const optionsFor = (filename, more = {}) => ({
  filename,
  sourceMaps: true,
  module: { type: 'commonjs' },
  jsc: {
    parser: { syntax: 'typescript', tsx: filename?.endsWith('x') },
    transform: { react: { runtime: 'automatic' } },
  },
  ...more,
})

describe.each([
  ['transform', transform],
  ['transformSync', async (...args) => transformSync(...args)],
])('%s', (_, run) => {
  test('compiles an app that shares its state', async () => {
    const project = createProject()
    for (const [name, source] of Object.entries(COUNTER_APP)) {
      const { code } = await run(source, optionsFor(name))
      project.write({ [name.replace(/tsx?$/, 'js')]: code })
    }
    expectSharedCounter(project.require('./app.js'))
  })

  test.each([COUNTER_APP['app.tsx'], "export   const tag = '/* @bridged */'"])(
    "gives a file without the tag exactly SWC's output (%#)",
    async (source) => {
      const options = optionsFor('app.tsx')
      expect(await run(source, options)).toEqual(swc.transformSync(source, options))
    },
  )

  test('takes a syntax tree, and no options, as SWC does', async () => {
    const source = 'export const a = () => 1'
    expect(await run(swc.parseSync(source))).toEqual(swc.transformSync(swc.parseSync(source)))
    expect(await run(source)).toEqual(swc.transformSync(source))
  })

  test('reports a compile error with its file and line', async () => {
    await expect(run(NOT_A_HOOK, optionsFor('counter.ts'))).rejects.toMatchObject({
      code: 'BRIDGED_NOT_A_HOOK',
      loc: { line: 3 },
      message: expect.stringMatching(/counter\.ts[^]*> 3 \|/),
    })
  })
})

describe("source maps lead to the user's line", () => {
  // An earlier step that drops the types and moves every line.
  const earlier = (sourceMaps) =>
    swc.transformSync(`\n\n\n${COUNTER}`, {
      filename: 'original.ts',
      sourceMaps,
      jsc: { target: 'esnext', parser: { syntax: 'typescript' } },
    })

  test('in the file itself', () => {
    const { code, map } = transformSync(COUNTER, optionsFor('src/counter.ts'))
    expect(originOfThrow(code, map)).toEqual({ source: 'src/counter.ts', line: THROWING_LINE })
    expect(JSON.parse(map).sourcesContent).toEqual([COUNTER])
  })

  test('through inputSourceMap', () => {
    const input = earlier(true)
    const { code, map } = transformSync(
      input.code,
      optionsFor('a.js', { inputSourceMap: input.map }),
    )
    expect(originOfThrow(code, map)).toEqual({ source: 'original.ts', line: THROWING_LINE + 3 })
  })

  test('through a map in a comment, unless inputSourceMap is false', () => {
    const sourceWith = (more) => {
      const { code, map } = transformSync(earlier('inline').code, optionsFor('a.js', more))
      return originOfThrow(code, map).source
    }
    expect(sourceWith({})).toBe('original.ts')
    expect(sourceWith({ inputSourceMap: false })).toBe('a.js')
  })

  test.each([
    { sourceFileName: 'shown.ts' },
    { sourceRoot: '/root' },
    { inlineSourcesContent: false },
    { filename: undefined },
  ])('and name their source as SWC would with %o', (more) => {
    const header = (run) => {
      const { sources, sourceRoot, sourcesContent } = JSON.parse(
        run(COUNTER, optionsFor('counter.ts', more)).map,
      )
      return { sources, sourceRoot, sourcesContent }
    }
    expect(header(transformSync)).toEqual(header(swc.transformSync))
  })

  test('and are not made unasked', () => {
    const options = optionsFor('counter.ts', { sourceMaps: undefined })
    expect(transformSync(COUNTER, options).map).toBeUndefined()
  })
})

test.each([undefined, 'counter.js'])(
  "SWC's parser setting decides the syntax of %s",
  (filename) => {
    const jsc = { parser: { syntax: 'typescript', tsx: true } }
    const { code } = transformSync(`${COUNTER}\nexport const view = <p />`, { filename, jsc })
    expect(code).toContain('createHookBridge')
    expect(code).toContain('useState(start)')
  },
)

test("a .ts file has casts and no JSX, whatever SWC's parser setting", () => {
  const jsc = { parser: { syntax: 'typescript', tsx: true } }
  const source = `${COUNTER}\nexport const one = <Count>1`
  expect(transformSync(source, { filename: 'counter.ts', jsc }).code).toContain('one = 1')
})

test("Fast Refresh support is on when SWC's is", () => {
  const componentsWith = (refresh) => {
    const jsc = {
      parser: { syntax: 'typescript' },
      transform: { react: { development: true, refresh } },
    }
    return transformSync(COUNTER, { filename: 'counter.tsx', jsc }).code
  }
  expect(componentsWith(true)).toMatch(/\$RefreshReg\$\(\w+, "\w*Host"\)/)
  expect(componentsWith(false)).not.toContain('Host')
})

test("the plugin's options come third, and are checked even for a file without the tag", () => {
  const { code } = transformSync(COUNTER, optionsFor('counter.ts'), { importSource: 'my-bridge' })
  expect(code).toContain('require("my-bridge")')
  expect(() => transformSync('', {}, { importSauce: 'x' })).toThrow('importSauce')
})
