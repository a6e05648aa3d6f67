import { transformSync } from '@babel/core'
import { describe, expect, test } from 'vitest'
import plugin from '..'
import { analyseSource } from '../../testing/analyse-source'
import { MAX_CAPTURES } from './solve/facts'

const repeat = (count, write) => Array.from({ length: count }, (_, i) => write(i + 1, i)).join('\n')
const hook = (body) => `import { useState } from 'react'
  /* @bridged */ function useBig(p) { const [x0] = useState(0); ${body} }`
const keysOf = (body) => analyseSource(hook(body))[0].keys

describe('2,000', () => {
  test('local functions in a chain lead to the one capture', () => {
    const chain = repeat(2000, (n, before) => `const x${n} = () => x${before}`)
    expect(keysOf(`${chain}; return { x2000 }`).get('x2000').captures).toEqual(['x0'])
  })

  test('hoisted functions in a chain do so too, written in the other order', () => {
    const chain = repeat(2000, (n) => `function x${2001 - n}() { return x${2000 - n} }`)
    expect(keysOf(`return { x2000 }; ${chain}`).get('x2000').captures).toEqual(['x0'])
  })

  test('aliases pass a mutation back to the state', () => {
    const aliases = repeat(2000, (n, before) => `const x${n} = x${before}`)
    expect(keysOf(`${aliases}; x2000.n = 1; return { x0 }`).get('x0').kind).toBe('volatile')
  })

  test('keys are each decided', () => {
    const keys = keysOf(`return { ${repeat(2000, (n) => `k${n}: () => ${n % 2 ? 'x0' : 1},`)} }`)
    expect([...keys.values()].filter(({ kind }) => kind === 'method')).toHaveLength(1000)
  })

  test('returns leave a method a method', () => {
    const returns = repeat(2000, (n) => `if (p === ${n}) return result`)
    const keys = keysOf(`const result = { get: () => 1 }; ${returns}; return result`)
    expect(keys.get('get').kind).toBe('method')
  })
})

test('a function with more captures than the limit is tracked by its identity', () => {
  const reasonWith = (count) =>
    keysOf(`${repeat(count, (n) => `const x${n} = p + ${n}`)}
      return { k: () => [${repeat(count, (n) => `x${n},`)}] }`).get('k').reason
  expect(reasonWith(MAX_CAPTURES)).not.toContain('identity')
  expect(reasonWith(MAX_CAPTURES + 1)).toMatch(/over 256 captures.*tracked by its identity/)
})

test.each([
  ['keys between spreads', (n) => `return { ${repeat(n, (i) => `k${i}: () => x0, ...p,`)} }`],
  [
    'literals that each hold the one before twice',
    (n) => `${repeat(n, (i, j) => `const x${i} = { a: x${j}, ...x${j}, ...x${j} }`)}; return x${n}`,
  ],
  [
    'functions that each add a capture',
    (n) =>
      `${repeat(n, (i, j) => `const v${i} = p + ${i}, x${i} = () => x${j} + v${i}`)}
      return { ${repeat(n, (i) => `x${i},`)} }`,
  ],
])('the output grows in line with the hook: %s', (_, write) => {
  const sizeAt = (count) =>
    transformSync(hook(write(count)), { configFile: false, compact: true, plugins: [plugin] }).code
      .length
  expect(sizeAt(600) / sizeAt(300)).toBeLessThan(2.2)
})
