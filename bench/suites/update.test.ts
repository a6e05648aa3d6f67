import { expect, test } from 'vitest'
import { update } from './update'

const verdicts = (samples) => update.targets(samples).map(({ result, met }) => [result, met])

test('the targets compare medians, against the fastest peer and never the floor', () => {
  expect(
    verdicts({
      bridged: { 'few-of-10k': [100, 90, 5000], 'few-of-1k': [50], 'all-of-1k': [130] },
      'bridged-concurrent': { 'few-of-10k': [1] },
      constate: { 'few-of-10k': [300] },
      zustand: { 'few-of-10k': [400], 'all-of-1k': [100] },
      floor: { 'few-of-10k': [40], 'few-of-1k': [20] },
    }),
  ).toEqual([
    ['3.00×', true],
    ['2.50×', false],
    ['1.00×', true],
    ['1.30×', false],
  ])
})

test('a needless render in one workload misses the target', () => {
  const bridged = { 'few-of-10k renders': [10], 'rows renders': [2] }
  expect(verdicts({ bridged })).toEqual([['1', false]])
})

test('a partial run gives no verdict on what it did not measure', () => {
  expect(verdicts({ bridged: { rows: [200] }, zustand: { rows: [300] } })).toEqual([])
})
