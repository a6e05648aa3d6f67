import { posix, win32 } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scanImports } from './scan-imports'
import { lastWord, mayLoad } from './specifiers'

describe.each([
  ['Windows', win32, 'C:\\shop'],
  ['Linux', posix, '/shop'],
])('on %s', (_, platform, root) => {
  test.each([
    ['import(`./pages/${name}/view.tsx`)', true],
    ['import(`./pages/${name}/view`)', true],
    ['import(`@/pages/${name}/view`)', true],
    ["import.meta.glob('../src/*/cart/view.tsx')", true],
    ['import(`./pages/${name}/edit.tsx`)', false],
    ['import(`./forms/${name}/view.tsx`)', false],
    ['import(`@/forms/${name}/view`)', false],
  ])('%s may load src/pages/cart/view.tsx: %s', (code, expected) => {
    const found = { ...scanImports(code).computed[0], file: platform.join(root, 'src/app.tsx') }
    expect(mayLoad(found, platform.join(root, 'src/pages/cart/view.tsx'), platform)).toBe(expected)
  })

  test.each(['src/cart.ts', 'src/cart/index.tsx'])('%s ends as its specifier does', (file) => {
    expect(lastWord(platform.join(root, file), platform)).toBe('cart')
    expect(lastWord('@@/state/cart', platform)).toBe('cart')
  })
})
