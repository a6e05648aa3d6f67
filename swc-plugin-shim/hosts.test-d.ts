// The adapters spell out their hosts' types instead of importing them. These keep the two in step.
import type * as swc from '@swc/core'
import type * as esbuild from 'esbuild'
import type { Config as JestConfig } from 'jest'
import type * as rollup from 'rollup'
import type * as tsdown from 'tsdown'
import type { Plugin } from 'vite'
import { expectTypeOf, test } from 'vitest'
import bridgedEsbuild from './esbuild'
import { withBridged as withBridgedJest } from './jest'
import { withBridged } from './next'
import { transform, transformSync } from './swc'
import bridged from './vite'

test('the Vite plugin is one to Vite, Rollup and tsdown', () => {
  expectTypeOf(bridged()).toExtend<Plugin>()
  expectTypeOf(bridged()).toExtend<rollup.Plugin>()
  expectTypeOf(bridged()).toExtend<tsdown.UserConfig['plugins']>()
})

test('the esbuild plugin is one to esbuild', () => {
  expectTypeOf(bridgedEsbuild()).toExtend<esbuild.Plugin>()
})

test("the SWC functions can stand in for SWC's", () => {
  expectTypeOf(transform).toExtend<typeof swc.transform>()
  expectTypeOf(transformSync).toExtend<typeof swc.transformSync>()
})

test('a config keeps its type', () => {
  const nextConfig = async (phase: string) => ({ distDir: phase })
  expectTypeOf(withBridged(nextConfig)).toEqualTypeOf(nextConfig)
  expectTypeOf(withBridgedJest({} as JestConfig)).toEqualTypeOf<JestConfig>()
})

test('an unknown option is a type error', () => {
  // @ts-expect-error -- no such option
  bridged({ importSauce: 'x' })
})
