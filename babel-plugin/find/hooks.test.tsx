// @vitest-environment jsdom
import { renderHook } from '@testing-library/react'
import { describe, expect, test } from 'vitest'
import { bridgeOf } from '../../runtime'
import { analyseSource } from '../../testing/analyse-source'
import { loadModule } from '../../testing/load-module'

const BODY = '{ return { n } }'

/** `§` is where the tag goes. */
const FORMS = {
  declaration: `§ export function useN(n) ${BODY}`,
  'declaration exported later': `§ function useN(n) ${BODY}\nexport { useN }`,
  'tag after export': `export § function useN(n) ${BODY}`,
  arrow: `§ export const useN = (n) => ${BODY}`,
  'arrow without a block': `§ export const useN = (n) => ({ n })`,
  'tag on the arrow': `export const useN = § (n) => ${BODY}`,
  'function expression': `§ export const useN = function (n) ${BODY}`,
  'named function expression': `§ export const useN = function inner(n) { return { n: inner && n } }`,
  'let and a type': `§ export let useN: (n: number) => object = (n) => ${BODY}`,
  'one of several declarators': `export const a = 1, § useN = (n) => ${BODY}, b = bridgeOf(useN)`,
  generics: `§ export function useN<N extends number>(n: N): { n: N } ${BODY}`,
  'generic arrow': `§ export const useN = <N,>(n: N): { n: N } => ${BODY}`,
  as: `§ export const useN = ((n) => ${BODY}) as unknown as Hook`,
  satisfies: `§ export const useN = ((n) => ${BODY}) satisfies Hook`,
  'first overload': `§ export function useN(): T\nexport function useN(n: 1): T\nexport function useN(n?) ${BODY}`,
  'overload and implementation': `§ export function useN(n: 1): T\n§ export function useN(n) ${BODY}`,
  'default declaration': `§ export default function useN(n) ${BODY}`,
  'default overloads': `§ export default function useN(n: 1): T\nexport default function useN(n) ${BODY}`,
  'anonymous default': `§ export default function (n) ${BODY}`,
  'default arrow': `§ export default (n) => ({ n })`,
  'default expression': `§ export default (function useN(n) ${BODY} satisfies Hook)`,
  'used above its declaration': `export const early = bridgeOf(useN)\n§ export function useN(n) ${BODY}`,
  'beside the names that the rewrite would choose': `const useNLogic = 1, UseNHost = 2, args = 3\n§ export function useN(n) { return { n: n * useNLogic } }`,
}

const TAGS = {
  block: '/* @bridged */',
  line: '// @bridged\n',
  JSDoc: '/** @bridged */',
  'JSDoc line': '/**\n * Shares n.\n * @bridged\n * @param n a number\n */',
  'CRLF JSDoc line': '/**\r\n * Shares n.\r\n * @bridged\r\n */',
  'with a remark': '/* @bridged: shared by the whole page */',
  'above another comment': '/*@bridged*/\n// Shares n.\n',
}

describe.each(Object.entries(FORMS))('%s', (_, form) => {
  test.each(Object.entries(TAGS))('is compiled under a tag as %s', (_, tag) => {
    const source = `import { bridgeOf } from 'bridged-hooks'\n${form.replaceAll('§', tag)}`
    const module = loadModule(source)
    const useN = module.useN ?? module.default
    const { StoreProvider } = bridgeOf(useN)
    const wrapper = ({ children }) => <StoreProvider logicArgs={[7]}>{children}</StoreProvider>
    expect(renderHook(() => useN().n, { wrapper }).result.current).toBe(7)
  })
})

test.each([
  ['in a string', `const text = '/* @bridged */'`],
  ['in a template', 'const text = `\n// @bridged\n`'],
  ['in the middle of a sentence', '// This one is not @bridged yet.'],
  ['in the middle of a JSDoc line', '/** See the @bridged tag. */'],
  ['as a package name', '// @bridged/core and\n// @bridged-hooks'],
  ['as the start of a longer word', '/* @bridgedLater */'],
])('the word is ignored %s', (_, text) => {
  expect(analyseSource(`${text}\nexport function useN(n) ${BODY}`)).toEqual([])
})

test('a name outside ASCII is a hook name', () => {
  const source = ['useÉtat', 'use计数'].map((name) => `/* @bridged */ function ${name}(n) ${BODY}`)
  expect(analyseSource(source.join('\n')).map(({ name }) => name)).toEqual(['useÉtat', 'use计数'])
})
