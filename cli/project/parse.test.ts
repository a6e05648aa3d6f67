import { expect, test } from 'vitest'
import { CART, explain, HOOK, IN_HANDLER, planFor, reader } from '../testing/project'

test('a context may have the name of an imported type', () => {
  const planWith = (imports) =>
    planFor({
      'cart.tsx': `${imports}\n${CART}`,
      'reader.tsx': reader(IN_HANDLER),
      'types.ts': 'export interface CartContext {}',
    })
  expect(planWith("import { CartContext } from './types'")).toEqual(planWith(''))
})

test('so may a hook', () => {
  const outcome = explain({ 'a.ts': `import { useOne } from './types'\n${HOOK}` }, 'a.ts')
  expect(outcome).toMatchObject({ exitCode: 0, stdout: expect.stringContaining('useOne') })
})

test.each([
  ['a.ts', 'const twice = 1, twice = 2'],
  ['a.ts', "import twice from './types'; const twice = 1, twice = 2"],
  ['a.js', "import { twice } from './values'; const twice = 1"],
])('two values of one name are still an error, in %s: %s', (file, code) => {
  expect(explain({ [file]: `${code}\n${HOOK}` }, file).stderr).toMatch(/BRIDGED_SYNTAX.*'twice'/)
})
