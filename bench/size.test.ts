import { expect, test } from 'vitest'
import { bundleApp, SIZE_BUDGET } from './suites/size'

test('one compiled hook and bridgeOf, with zustand, fit the size budget', async () => {
  expect((await bundleApp()).gzipped).toBeLessThanOrEqual(SIZE_BUDGET)
})

test('the measured bundle leaves out nothing but React', async () => {
  expect(new Set((await bundleApp()).imports)).toEqual(new Set(['react']))
})
