import type { ESLint, Linter } from 'eslint'
import type * as eslint9 from 'eslint-9'
import { expectTypeOf, test } from 'vitest'
import bridged from './index'

test('the plugin and its config are such to ESLint 9 and 10', () => {
  expectTypeOf(bridged).toExtend<ESLint.Plugin>()
  expectTypeOf(bridged).toExtend<eslint9.ESLint.Plugin>()
  expectTypeOf(bridged.configs.recommended).toExtend<Linter.Config>()
  expectTypeOf(bridged.configs.recommended).toExtend<eslint9.Linter.Config>()
})
