import { expect, test } from 'vitest'
import { bundleApp, SIZE_CEILING } from './suites/size'

test('one compiled hook and bridgeOf, with zustand, stay under the size ceiling', async () => {
  expect((await bundleApp()).gzipped).toBeLessThanOrEqual(SIZE_CEILING)
})

test('the measured bundle leaves out nothing but React', async () => {
  expect(new Set((await bundleApp()).imports)).toEqual(new Set(['react']))
})
