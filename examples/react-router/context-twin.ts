import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'

/**
 * Builds the Context half of the page from the same source as the bridged half:
 *
 * - `use-order.ts?plain` is the hook without its tag, so it stays an ordinary hook.
 * - `cafe.tsx?context` is the same UI, whose `useOrder` reads a React Context.
 */
export function contextTwin(): Plugin {
  return {
    name: 'context-twin',
    enforce: 'pre',
    resolveId(source, importer) {
      if (source === './use-order' && importer?.endsWith('?context')) {
        return this.resolve('../comparison/order-context', importer)
      }
    },
    async load(id) {
      if (!/\?(plain|context)$/.test(id)) return
      const source = await readFile(id.replace(/\?\w+$/, ''), 'utf8')
      return source.replace('/* @bridged */', '')
    },
  }
}
