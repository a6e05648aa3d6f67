import { expect, test } from 'vitest'
import { joinKeys } from './join-keys'

const provider = (kind, captures, mark) => ({
  keys: new Map([['save', { kind, captures, reason: `it is ${kind}` }]]),
  markable: new Map([['save', { isFunction: true, isMarked: true, ...mark }]]),
})

test('a key has its worst kind, and the captures of every provider', () => {
  const { keys } = joinKeys([
    provider('tracked', ['draft']),
    provider('volatile', ['user']),
    provider('method', []),
  ])
  expect(keys.get('save')).toEqual({
    kind: 'volatile',
    captures: ['draft', 'user'],
    reason: 'it is volatile',
  })
})

test('a key is marked only if every provider marks it', () => {
  const { markable } = joinKeys([
    provider('method', [], { line: 3 }),
    provider('tracked', [], { line: 9, isMarked: false }),
  ])
  expect(markable.get('save')).toEqual({ isFunction: true, isMarked: false, line: 3 })
})
