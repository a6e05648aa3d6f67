import { expect, test } from 'vitest'
import { CART, IN_HANDLER, IN_RENDER, explain, reader } from '../testing/project'

const TAGGED = CART.replace('export const', '/* @bridged */ $&')

test('lists a tagged context under its name, and no other context', () => {
  const files = { 'cart.tsx': TAGGED, 'plain.tsx': CART }
  expect(JSON.parse(explain(files, '--json').stdout)).toMatchObject([
    { file: 'cart.tsx', hook: 'CartContext', line: 3, keys: { setNote: { kind: 'method' } } },
  ])
  expect(explain(files).stdout).toMatch(/\n1 context in 1 file\.\n$/)
})

test('says which reader keeps a function tracked', () => {
  const files = { 'cart.tsx': TAGGED, 'a.tsx': reader(IN_HANDLER), 'b.tsx': reader(IN_RENDER) }
  const { stdout } = explain(files, 'cart.tsx')
  expect(stdout).toContain('hint      add stays tracked: Reader calls it in a render (b.tsx:3).\n')
  expect(stdout).not.toContain('@method')
  expect(JSON.parse(explain(files, '--json').stdout)[0].keys.add.keptBy).toEqual([
    { file: 'b.tsx', line: 3, reason: 'Reader calls it in a render' },
  ])
})

test('says so where none does', () => {
  const { stdout } = explain({ 'cart.tsx': TAGGED, 'a.tsx': reader(IN_HANDLER) })
  expect(stdout).toMatch(/hint +add is used by its readers in handlers only\. .*bridged adopt/)
})

test('says that a value with nothing to split gains nothing', () => {
  const source = TAGGED.replace(/{ items.*add }/, 'children')
  expect(explain({ 'cart.tsx': source }).stdout).toContain('CartContext gains nothing')
})
