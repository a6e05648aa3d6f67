import { expect, test } from 'vitest'
import { APPS, bundleApp } from './suites/size'

test.each(['context', 'hook'])('an app with one %s stays under its size ceiling', async (name) => {
  const { gzipped, imports } = await bundleApp(APPS[name])
  expect(gzipped).toBeLessThanOrEqual(APPS[name].ceiling)
  expect(imports.filter((path) => !/^react(\/jsx-runtime)?$/.test(path))).toEqual([])
})

test('a tagged context needs neither zustand nor the code of bridges', async () => {
  const { inputs } = await bundleApp(APPS.context, false)
  expect(inputs).toContain('runtime/core/reader.ts')
  expect(inputs.filter((path) => /zustand|runtime\/bridge/.test(path))).toEqual([])
})
