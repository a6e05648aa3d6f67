import { expect, test } from 'vitest'
import { APPS, bundleApp } from './suites/size'

test.each(['context', 'component', 'hook'])(
  'an app with one %s stays under its size ceiling',
  async (name) => {
    const { gzipped, imports } = await bundleApp(APPS[name])
    expect(gzipped).toBeLessThanOrEqual(APPS[name].ceiling)
    expect(imports.filter((path) => !/^react(\/jsx-runtime)?$/.test(path))).toEqual([])
  },
)

test('a tagged context needs neither zustand nor the code of bridges', async () => {
  const { inputs } = await bundleApp(APPS.context, false)
  expect(inputs).toContain('runtime/core/reader.ts')
  expect(inputs.filter((path) => /zustand|runtime\/bridge/.test(path))).toEqual([])
})

test('a tagged component adds at most 1,500 bytes to a tagged context', async () => {
  const [context, both] = await Promise.all([bundleApp(APPS.context), bundleApp(APPS.both)])
  expect(both.gzipped - context.gzipped).toBeLessThanOrEqual(1500)
})

test('only an app that tags a component gets the code for it', async () => {
  const keepsElements = async (app) => (await bundleApp(app)).code.includes('"volatile"')
  expect(await Promise.all([APPS.context, APPS.hook, APPS.component].map(keepsElements))).toEqual([
    false,
    false,
    true,
  ])
})
