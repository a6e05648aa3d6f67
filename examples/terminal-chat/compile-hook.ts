import { fileURLToPath } from 'node:url'
import { compileFunction } from 'node:vm'
import * as aiSdk from '@ai-sdk/react'
import { transformFileSync } from '@babel/core'
import * as runtime from 'bridged-hooks'
import bridged from 'bridged-hooks/babel'
import * as react from 'react'
import type { useConversation } from './use-conversation'

export const HOOK_FILE = fileURLToPath(new URL('use-conversation.ts', import.meta.url))

const MODULES: Record<string, unknown> = { '@ai-sdk/react': aiSdk, 'bridged-hooks': runtime, react }

/** Does a bundler's work: compiles the hook's file with Babel and the plugin, and loads it. */
export function compileHook(): typeof useConversation {
  const { code } = transformFileSync(HOOK_FILE, {
    configFile: false,
    presets: ['@babel/preset-typescript'],
    plugins: [[bridged, { refresh: false }], '@babel/plugin-transform-modules-commonjs'],
  })!
  const exports = {} as { useConversation: typeof useConversation }
  compileFunction(code!, ['exports', 'require'])(exports, (name: string) => MODULES[name])
  return exports.useConversation
}
