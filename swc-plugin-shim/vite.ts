import { checkOptions, type Options } from '../babel-plugin/options'
import { SOURCE_FILE } from '../babel-plugin/source-file'
import { compile, TAG_IN_UTF_16 } from './compile'
import { throughModule } from './fast-refresh'
import type { Compiled, Job } from './job'
import { type BuildContext, COMPILED, warnOfRemovedComments } from './removed-comments'

// Spelled out, so that these types need no particular Vite, and none in a project without it.
interface VitePlugin {
  name: string
  enforce: 'pre'
  config(config: { optimizeDeps?: Prebundling }): { optimizeDeps: { include: string[] } }
  configResolved(config: {
    command: string
    isProduction: boolean
    server: { hmr?: unknown }
  }): void
  transform: {
    order: 'pre'
    filter: { code: string[] }
    handler(
      this: PluginContext,
      code: string,
      id: string,
      target?: object,
    ): Promise<(Compiled & { meta: Record<string, unknown> }) | null>
  }
  buildEnd(this: BuildContext, error?: Error): void
}

interface Prebundling {
  exclude?: string[]
  noDiscovery?: boolean
}

interface PluginContext {
  resolve(source: string): Promise<unknown>
  /** Only Vite has it, from version 6. */
  environment?: { config: { build: { sourcemap: unknown } }; mode: string }
}

const CONTEXT_ENTRY = 'bridged-hooks/context'
const JSX_RUNTIME = 'react/jsx-runtime'

/** Where every variant of plugin-react serves React Refresh. */
const REFRESH_RUNTIME = '/@react-refresh'

// A React plugin with a runtime elsewhere instruments a file that imports the JSX runtime.
// As the last line, the import moves nothing that the source map describes.
const REFRESH_OPT_IN = `\nimport "${JSX_RUNTIME}";`

/**
 * Compiles `@bridged` hooks and contexts in Vite's dev server, build and SSR, and in Vitest.
 * It is also a plugin for Rollup, Rolldown and tsdown.
 *
 * @example
 * export default defineConfig({ plugins: [bridged(), react()] })
 */
export default function bridged(options: Options = {}): VitePlugin {
  checkOptions(options)
  let isServing = false
  let hasHotUpdates = false

  return {
    name: 'bridged-hooks',
    // A build strips comments early: it takes both this and `order` to come before that.
    enforce: 'pre',
    // Vite's scan of the source cannot see the imports that we add. Found late, they reload the page.
    config({ optimizeDeps = {} }) {
      const isLinked = !import.meta.url.includes('/node_modules/')
      const added = options.importSource || isLinked ? [JSX_RUNTIME] : [JSX_RUNTIME, CONTEXT_ENTRY]
      return { optimizeDeps: { include: added.filter((id) => wouldPrebundle(id, optimizeDeps)) } }
    },
    configResolved({ command, isProduction, server }) {
      isServing = command === 'serve'
      hasHotUpdates = isServing && !isProduction && server.hmr !== false
    },
    transform: {
      order: 'pre',
      filter: { code: ['@bridged', '@volatile', TAG_IN_UTF_16] },
      async handler(code, id, target?: { ssr?: boolean }) {
        if (!SOURCE_FILE.test(id)) return null
        const job: Job = { code, filename: withoutQuery(id), skipsMap: dropsMaps(this) }
        const mayBeLeftOut = hasHotUpdates && !target?.ssr && !/\.[jt]sx$/.test(job.filename)
        if (mayBeLeftOut && (await this.resolve(REFRESH_RUNTIME))) {
          job.refreshRuntime = throughModule(REFRESH_RUNTIME, id)
        }
        const compiled = compile(job, options, hasHotUpdates)
        if (!compiled) return null
        const ending = hasHotUpdates ? REFRESH_OPT_IN : ''
        return { code: compiled.code + ending, map: compiled.map, meta: { [COMPILED]: true } }
      },
    },
    buildEnd(error) {
      if (!error && !isServing) warnOfRemovedComments(this, options)
    },
  }
}

function wouldPrebundle(id: string, { exclude = [], noDiscovery }: Prebundling): boolean {
  return !noDiscovery && !exclude.some((name) => id === name || id.startsWith(`${name}/`))
}

function dropsMaps({ environment }: PluginContext): boolean {
  return environment?.mode === 'build' && !environment.config.build.sourcemap
}

/** `counter.ts?v=3` is `counter.ts`, but `page.astro?lang.ts` needs its query to say what it is. */
function withoutQuery(id: string): string {
  const path = id.replace(/\?.*/, '')
  return SOURCE_FILE.test(path) ? path : id
}
