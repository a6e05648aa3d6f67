import { fileURLToPath } from 'node:url'

const source = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url))

/** Points the package's browser entries at their source, so that tests import it as users do. */
export const sourceAliases = [
  { find: /^bridged-hooks$/, replacement: source('runtime/index.ts') },
  { find: /^bridged-hooks\/util$/, replacement: source('runtime/util.ts') },
  { find: /^bridged-hooks\/compat$/, replacement: source('runtime/compat/index.ts') },
  { find: /^bridged-hooks\/context$/, replacement: source('runtime/context/index.ts') },
  { find: /^bridged-hooks\/audit$/, replacement: source('runtime/audit/index.ts') },
]
