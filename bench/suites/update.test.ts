import { expect, test } from 'vitest'
import { update } from './update'

const verdicts = (samples) => update.targets(samples).map(({ result, met }) => [result, met])

test('the targets compare medians, against the fastest peer and never the floor', () => {
  expect(
    verdicts({
      bridged: { 'few-of-10k': [450, 90, 5000] },
      'bridged-listeners': { 'few-of-10k': [60] },
      constate: { 'few-of-10k': [300] },
      zustand: { 'few-of-10k': [500] },
      floor: { 'few-of-10k': [20] },
    }),
  ).toEqual([
    ['1.50×', false],
    ['0.90×', true],
    ['0.20×', true],
    ['3.00×', false],
  ])
})

test('a needless render in one workload misses the target', () => {
  const bridged = { 'few-of-10k renders': [10], 'rows renders': [2] }
  expect(verdicts({ bridged })).toEqual([['1', false]])
})

test('a partial run gives no verdict on what it did not measure', () => {
  expect(verdicts({ bridged: { rows: [200] }, zustand: { chat: [300] } })).toEqual([])
})
