import { checkOptions, type Options } from '../babel-plugin/options'
import { SOURCE_FILE } from '../babel-plugin/source-file'
import { compile, type SourceMap } from './compile'
import { TAG_IN_UTF_16 } from './encoding'

// Spelled out, so that these types need no particular Vite, and none in a project without it.
interface VitePlugin {
  name: string
  enforce: 'pre'
  configResolved(config: {
    command: string
    isProduction: boolean
    server: { hmr?: unknown }
  }): void
  transform: {
    order: 'pre'
    filter: { code: string[] }
    handler(code: string, id: string): { code: string; map: SourceMap } | null
  }
}

// plugin-react gives Fast Refresh to a .ts or .js file only if it imports the JSX runtime.
// As the last line, the import moves nothing that the source map describes.
const REFRESH_OPT_IN = '\nimport "react/jsx-runtime";'

/**
 * Compiles `@bridged` hooks in Vite's dev server, build and SSR, and in Vitest.
 *
 * @example
 * export default defineConfig({ plugins: [bridged(), react()] })
 */
export default function bridged(options: Options = {}): VitePlugin {
  checkOptions(options)
  let hasHotUpdates = false

  return {
    name: 'bridged-hooks',
    // A build strips comments early: it takes both this and `order` to come before that.
    enforce: 'pre',
    configResolved({ command, isProduction, server }) {
      hasHotUpdates = command === 'serve' && !isProduction && server.hmr !== false
    },
    transform: {
      order: 'pre',
      filter: { code: ['@bridged', TAG_IN_UTF_16] },
      handler(code, id) {
        if (!SOURCE_FILE.test(id)) return null
        const compiled = compile({ code, filename: withoutQuery(id) }, options, hasHotUpdates)
        if (!compiled || !hasHotUpdates) return compiled
        return { code: compiled.code + REFRESH_OPT_IN, map: compiled.map }
      },
    },
  }
}

/** `counter.ts?v=3` is `counter.ts`, but `page.astro?lang.ts` needs its query to say what it is. */
function withoutQuery(id: string): string {
  const path = id.replace(/\?.*/, '')
  return SOURCE_FILE.test(path) ? path : id
}
