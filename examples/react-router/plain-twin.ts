import { readFile } from 'node:fs/promises'
import type { Plugin } from 'vite'

/**
 * Builds the left half of the page from the same files as the right half:
 *
 * - `order-context.tsx?plain` is that file without its comment, so it stays plain React.
 * - `cafe.tsx?plain` is the same UI, which imports that one.
 */
export function plainTwin(): Plugin {
  return {
    name: 'plain-twin',
    enforce: 'pre',
    resolveId(source, importer) {
      if (source === './order-context' && importer?.endsWith('?plain')) {
        return this.resolve(`${source}?plain`, importer)
      }
    },
    async load(id) {
      if (!id.endsWith('?plain')) return
      const source = await readFile(id.slice(0, -'?plain'.length), 'utf8')
      return source.replace('/* @bridged */', '')
    },
    // An edit makes both contexts anew. Were one half to refresh ahead of the other's readers,
    // they would find no provider. So the readers go in the same update.
    hotUpdate({ file, modules }) {
      if (!file.endsWith('/order-context.tsx')) return
      return modules.flatMap((module) => [module, ...module.importers])
    },
  }
}
