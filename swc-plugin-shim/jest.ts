import { createHash } from 'node:crypto'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { hostError } from '../babel-plugin/errors'
import { checkOptions, type Options } from '../babel-plugin/options'
import { SOURCE_FILE } from '../babel-plugin/source-file'
import { compile, withInlineMap } from './compile'
import { mapConfig } from './map-config'

/** A value of Jest's `transform`: a module, alone or with its options. */
type TransformEntry = string | [path: string, options?: unknown]

interface TransformerOptions extends Options {
  /** The transformer that compiles our output. Default: `'@swc/jest'`. */
  transformer?: TransformEntry
}

interface JestContext {
  configString: string
  instrument: boolean
  supportsStaticESM: boolean
}

type Step<Result> = (code: string, filename: string, context: JestContext) => Result

interface Transformer {
  canInstrument?: boolean
  process: Step<{ code: string }>
  processAsync?: Step<Promise<{ code: string }>>
  getCacheKey?: Step<string>
}

interface JestConfig {
  transform?: Record<string, TransformEntry>
}

const load = createRequire(import.meta.url)

const SWC_TRANSFORMER = /@swc[\\/]jest|[\\/]swc[\\/]jest-transformer/

/**
 * Puts the `@bridged` compiler in front of next/jest or `@swc/jest` in a Jest config.
 * The config can be an object, a function or an async function, and comes back in the same form.
 *
 * @example
 * export default withBridged(nextJest({ dir: './' })({ testEnvironment: 'jsdom' }))
 */
export function withBridged<Config extends object>(
  jestConfig: Config,
  options: Options = {},
): Config {
  checkOptions(options)
  return mapConfig<JestConfig>(jestConfig, (config) => {
    const entries = Object.entries(config.transform ?? {})
    const swcEntries = entries.filter(([, entry]) => SWC_TRANSFORMER.test(asPair(entry)[0]))
    if (swcEntries.length === 0) throw hostError('NO_TRANSFORMER')
    const transform = { ...config.transform }
    for (const [pattern, transformer] of swcEntries) {
      transform[pattern] = [load.resolve('bridged-hooks/jest'), { ...options, transformer }]
    }
    return { ...config, transform }
  }) as Config
}

/**
 * Jest calls this when `transform` names this module.
 *
 * @example
 * transform: { '\\.[jt]sx?$': ['bridged-hooks/jest', { transformer: ['@swc/jest', swcOptions] }] }
 */
export function createTransformer(transformerOptions: TransformerOptions = {}): Transformer {
  const { transformer = '@swc/jest', ...options } = transformerOptions
  checkOptions(options)
  const [path, innerOptions] = asPair(transformer)
  const inner = loadTransformer(path, innerOptions)
  const { version } = load('bridged-hooks/package.json')

  const compileFirst =
    <Result>(step: Step<Result>): Step<Result> =>
    (code, filename, context) =>
      step.call(inner, compileFile(code, filename, options), filename, innerContext(context))
  const innerContext = (context: JestContext) => ({ ...context, transformerConfig: innerOptions })

  return {
    canInstrument: inner.canInstrument,
    process: compileFirst(inner.process),
    processAsync: inner.processAsync && compileFirst(inner.processAsync),
    getCacheKey(code, filename, context) {
      // next/jest has no key of its own, so this one also covers all that Jest's default would.
      const { configString, instrument, supportsStaticESM } = context
      const innerKey = inner.getCacheKey?.(code, filename, innerContext(context))
      const ours = [version, transformerOptions, innerKey]
      const jests = [code, filename, configString, instrument, supportsStaticESM]
      return createHash('sha256')
        .update(JSON.stringify([ours, jests]))
        .digest('hex')
        .slice(0, 32)
    },
  }
}

function asPair(entry: TransformEntry): Exclude<TransformEntry, string> {
  return typeof entry === 'string' ? [entry] : entry
}

function loadTransformer(path: string, options: unknown = {}): Transformer {
  let resolved
  try {
    resolved = load.resolve(path, {
      paths: [process.cwd(), dirname(fileURLToPath(import.meta.url))],
    })
  } catch (cause) {
    throw Object.assign(hostError('TRANSFORMER_NOT_FOUND', path, process.cwd()), { cause })
  }
  const loaded = load(resolved)
  const exported = loaded.default ?? loaded
  return exported.createTransformer ? exported.createTransformer(options) : exported
}

/** A transformer takes no map as an argument, but SWC and Babel both follow one in a comment. */
function compileFile(code: string, filename: string, options: Options): string {
  const compiled =
    SOURCE_FILE.test(filename) && compile({ code, filename, inputMap: true }, options, false)
  return compiled ? withInlineMap(compiled) : code
}
