// Turbopack's rules changed place in Next.js 15.3, and shape in 16.
import type { Options } from '../babel-plugin/options'
import { SOURCE_EXTENSIONS } from '../babel-plugin/source-file'

interface TurbopackSettings {
  rules?: Record<string, unknown>
}

export interface TurbopackConfig {
  turbopack?: TurbopackSettings
  experimental?: { turbo?: TurbopackSettings }
}

// Rules are keyed by glob. Repeating an extension makes a key that no rule of the user's has.
const GLOB = `*.{${SOURCE_EXTENSIONS.join(',')},ts}`

/** The parts of `config` that change when our loader goes ahead of the user's rules. */
export function withTurbopackRule(
  config: TurbopackConfig,
  options: Options,
  nextVersion: string | undefined,
): TurbopackConfig {
  const [major = Infinity, minor = 0] = nextVersion?.split('.').map(Number) ?? []
  // Options cross into Rust as JSON, where `undefined` is an error.
  const loaders = [{ loader: 'bridged-hooks/loader', options: JSON.parse(JSON.stringify(options)) }]
  const rule =
    major >= 16
      ? { condition: { all: [{ not: 'foreign' }, { content: /@bridged|@volatile/ }] }, loaders }
      : { foreign: false, default: { loaders } }

  const { turbopack, experimental } = config
  // Next.js 15 reads the old place only while the new one has no rules.
  const rules = { [GLOB]: rule, ...(turbopack?.rules ?? experimental?.turbo?.rules) }
  if (major > 15 || (major === 15 && minor >= 3)) return { turbopack: { ...turbopack, rules } }
  return { experimental: { ...experimental, turbo: { ...experimental?.turbo, rules } } }
}
