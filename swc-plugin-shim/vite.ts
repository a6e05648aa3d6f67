import { checkOptions, type Options } from '../babel-plugin/options'
import { SOURCE_FILE } from '../babel-plugin/source-file'
import { runHere } from './compile'
import { throughModule } from './fast-refresh'
import { type Compiled, jobFor, TAG_IN_UTF_16 } from './job'
import { CompilerThread } from './thread'

// Spelled out, so that these types need no particular Vite, and none in a project without it.
interface VitePlugin {
  name: string
  enforce: 'pre'
  config(config: unknown, environment: { command: string }): void
  configResolved(config: {
    command: string
    isProduction: boolean
    server: { hmr?: unknown }
  }): void
  transform: {
    order: 'pre'
    filter: { code: string[] }
    handler(
      this: { resolve(source: string): Promise<unknown> },
      code: string,
      id: string,
      target?: object,
    ): Promise<Compiled | null>
  }
}

/** Where every variant of plugin-react serves React Refresh. */
const REFRESH_RUNTIME = '/@react-refresh'

// A React plugin with a runtime elsewhere instruments a file that imports the JSX runtime.
// As the last line, the import moves nothing that the source map describes.
const REFRESH_OPT_IN = '\nimport "react/jsx-runtime";'

/** One for the process, however many builds it runs. */
let thread: CompilerThread | undefined

/**
 * Compiles `@bridged` hooks and contexts in Vite's dev server, build and SSR, and in Vitest.
 * It is also a plugin for Rollup, Rolldown and tsdown.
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
    config(_, { command }) {
      // The earliest hook, so that Babel loads while Vite is still getting ready.
      if (command === 'build') thread ??= new CompilerThread()
    },
    configResolved({ command, isProduction, server }) {
      hasHotUpdates = command === 'serve' && !isProduction && server.hmr !== false
    },
    transform: {
      order: 'pre',
      filter: { code: ['@bridged', TAG_IN_UTF_16] },
      async handler(code, id, target?: { ssr?: boolean }) {
        if (!SOURCE_FILE.test(id)) return null
        const filename = withoutQuery(id)
        const job = jobFor({ code, filename }, options, hasHotUpdates)
        if (!job) return null
        if (!hasHotUpdates) return thread ? thread.run(job) : runHere(job)

        const mayBeLeftOut = !target?.ssr && !/\.[jt]sx$/.test(filename)
        if (mayBeLeftOut && (await this.resolve(REFRESH_RUNTIME))) {
          job.refreshRuntime = throughModule(REFRESH_RUNTIME, id)
        }
        const compiled = runHere(job)
        return compiled && { code: compiled.code + REFRESH_OPT_IN, map: compiled.map }
      },
    },
  }
}

/** `counter.ts?v=3` is `counter.ts`, but `page.astro?lang.ts` needs its query to say what it is. */
function withoutQuery(id: string): string {
  const path = id.replace(/\?.*/, '')
  return SOURCE_FILE.test(path) ? path : id
}
