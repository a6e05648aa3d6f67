import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { isEqual } from './equality'

class Secret {
  #value
  constructor(value) {
    this.#value = value
  }
  get value() {
    return this.#value
  }
}

const cycle = (label) => {
  const node = { label, peers: new Set() }
  node.peers.add(node)
  return node
}
const foreign = (code) => runInNewContext(`[${code}]`)

test.each([
  // name, a, b, equal at one level, equal at every level
  ['NaN', NaN, NaN, true, true],
  ['flat records in any order', { a: 1, b: 2 }, { b: 2, a: 1 }, true, true],
  ['a missing key and an undefined one', { a: undefined }, { b: undefined }, false, false],
  ['an inherited key and an own one', { toString: {}.toString }, { a: 1 }, false, false],
  ['nested records', { a: { b: 1 } }, { a: { b: 1 } }, false, true],
  ['arrays of different lengths', [1], [1, undefined], false, false],
  ['an array and a record', [], {}, false, false],
  ['the same time', new Date(1), new Date(1), true, true],
  ['different times', new Date(1), new Date(2), false, false],
  ['Maps', new Map([[1, 'a']]), new Map([[1, 'a']]), true, true],
  ['Maps of arrays', new Map([[1, [2]]]), new Map([[1, [2]]]), false, true],
  ['Maps with different values', new Map([[1, 'a']]), new Map([[1, 'b']]), false, false],
  ['Sets of records', new Set([{ a: 1 }]), new Set([{ a: 1 }]), false, true],
  ['Sets in different orders', new Set([1, 2]), new Set([2, 1]), false, false],
  ['cycles', cycle('a'), cycle('a'), false, true],
  ['cycles that differ', cycle('a'), cycle('b'), false, false],
  ['instances with private fields', new Secret(1), new Secret(2), false, false],
  ['two refs', { current: null }, { current: null }, false, false],
  ['two functions', () => {}, () => {}, false, false],
  ['records of another realm', ...foreign('{ a: 1 }, { a: 1 }'), true, true],
])('%s', (_, a, b, shallow, deep) => {
  expect([isEqual(a, b, 1), isEqual(b, a, 1)]).toEqual([shallow, shallow])
  expect([isEqual(a, b, Infinity), isEqual(b, a, Infinity)]).toEqual([deep, deep])
})
