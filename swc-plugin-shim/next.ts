import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { checkOptions, type Options } from '../babel-plugin/options'
import { SOURCE_FILE } from '../babel-plugin/source-file'
import { mapConfig } from './map-config'
import { type TurbopackConfig, withTurbopackRule } from './turbopack'

interface WebpackConfig {
  module: { rules: unknown[] }
}

interface WebpackContext {
  dev: boolean
}

interface NextConfig extends TurbopackConfig {
  webpack?: ((config: WebpackConfig, context: WebpackContext) => WebpackConfig) | null
}

const load = createRequire(import.meta.url)

/**
 * Compiles `@bridged` tags in Next.js, under Turbopack and webpack. SWC still compiles the rest.
 * The config can be an object, a function or an async function, and comes back in the same form.
 *
 * @example
 * export default withBridged({ reactStrictMode: true })
 */
export function withBridged<Config extends object = object>(
  nextConfig: Config = {} as Config,
  options: Options = {},
): Config {
  checkOptions(options)
  const optionsFor = (isDevelopment: boolean): Options => ({
    ...options,
    refresh: options.refresh ?? isDevelopment,
  })

  return mapConfig<NextConfig>(nextConfig, (config) => ({
    ...config,
    ...withTurbopackRule(config, optionsFor(process.env.NODE_ENV === 'development'), nextVersion()),
    webpack(webpackConfig, context) {
      // No `exclude`: leaving out node_modules would leave out `transpilePackages` too.
      webpackConfig.module.rules.push({
        test: SOURCE_FILE,
        enforce: 'pre',
        use: [{ loader: load.resolve('bridged-hooks/loader'), options: optionsFor(context.dev) }],
      })
      return config.webpack ? config.webpack(webpackConfig, context) : webpackConfig
    },
  })) as Config
}

/** A monorepo can hold several copies of Next.js: the one that is running comes first. */
function nextVersion(): string | undefined {
  const script = process.argv[1] ?? '.'
  const paths = [dirname(script), process.cwd(), dirname(fileURLToPath(import.meta.url))]
  try {
    return load(load.resolve('next/package.json', { paths })).version
  } catch {
    // Some other tool is reading the config, and will not start a bundler.
    return undefined
  }
}
