import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { type PluginItem, transformSync } from '@babel/core'
import { largeHook } from '../inputs/large-hook'
import { BENCH } from '../paths'
import { withProject } from '../project'
import { times, withSpread } from '../report/figures'
import { median } from '../statistics'
import { inTurn, record, rounds, type Samples, type Suite, target } from '../suite'

const ROUNDS = 9
const WARM_UP_MS = 1000
const BATCH_MS = 100
const PARTS = 10

const INPUTS = {
  cart: 'The cart hook',
  small: `A hook of ${PARTS} parts`,
  large: `A hook of ${10 * PARTS} parts`,
}

const COMPILERS = { bare: 'Babel alone', bridged: 'With our plugin', react: 'With React Compiler' }

interface Case {
  input: keyof typeof INPUTS
  compiler: keyof typeof COMPILERS
  compile: () => string
}

async function casesIn(project: string): Promise<Case[]> {
  const require = createRequire(join(project, 'package.json'))
  const sources = {
    cart: await readFile(join(BENCH, 'inputs/cart.hook.ts'), 'utf8'),
    small: largeHook(PARTS),
    large: largeHook(10 * PARTS),
  }
  // `adds` is in the output only if the plugin did its work, rather than skip the hook.
  const setups: Record<Case['compiler'], { plugins: PluginItem[]; adds: string }> = {
    bare: { plugins: [], adds: '' },
    bridged: { plugins: [require('bridged-hooks/babel')], adds: 'bridged-hooks' },
    react: { plugins: [require('babel-plugin-react-compiler')], adds: 'react/compiler-runtime' },
  }
  const caseOf = (input: Case['input'], compiler: Case['compiler']): Case => {
    const { plugins, adds } = setups[compiler]
    const compile = () =>
      transformSync(sources[input], {
        filename: `${input}.ts`,
        configFile: false,
        babelrc: false,
        browserslistConfigFile: false,
        envName: 'production',
        parserOpts: { plugins: ['typescript'] },
        plugins,
      })!.code!
    if (!compile().includes(adds)) throw new Error(`${COMPILERS[compiler]}, ${input} is unchanged.`)
    return { input, compiler, compile }
  }
  const inputs = Object.keys(INPUTS) as Case['input'][]
  const compilers = Object.keys(COMPILERS) as Case['compiler'][]
  return inputs.flatMap((input) => compilers.map((compiler) => caseOf(input, compiler)))
}

/** Milliseconds per call, over as many calls as fill `duration`. */
function timeCalls(call: () => unknown, duration: number): number {
  const start = performance.now()
  let count = 0
  for (; performance.now() - start < duration; count++) call()
  return (performance.now() - start) / count
}

export const compile: Suite = {
  packages: ['@babel/core', 'babel-plugin-react-compiler'],

  measure: (options) =>
    withProject(async (project) => {
      const samples: Samples = {}
      const cases = await casesIn(project)
      for (const { compile } of cases) timeCalls(compile, WARM_UP_MS)
      for (const round of rounds('compile', options.rounds ?? ROUNDS)) {
        for (const { input, compiler, compile } of inTurn(cases, round)) {
          record(samples, input, compiler, timeCalls(compile, BATCH_MS))
        }
      }
      return { samples }
    }),

  tables: (samples) => ({
    compile: [
      ['ms per file', ...Object.values(COMPILERS)],
      ...Object.entries(INPUTS).map(([input, title]) => [
        title,
        ...Object.keys(COMPILERS).map((compiler) => withSpread(samples[input]?.[compiler])),
      ]),
    ],
  }),

  targets(samples) {
    const time = (input: Case['input'], compiler: Case['compiler'] = 'bridged') =>
      median(samples[input]?.[compiler])
    return [
      ...target(
        'Compiling the cart hook: time against Babel alone',
        time('cart') / time('cart', 'bare'),
        { atMost: 2 },
        times,
      ),
      ...target(
        'Compiling the cart hook: time against React Compiler',
        time('cart') / time('cart', 'react'),
        { atMost: 0.2 },
        times,
      ),
      ...target(
        'Compiling a hook ten times as large: time',
        time('large') / time('small'),
        { atMost: 15 },
        times,
      ),
    ]
  },
}
