import { fileURLToPath } from 'node:url'

const OFFLINE = fileURLToPath(new URL('offline.cjs', import.meta.url))

// Vitest's own variables would put the hosts in test mode, and a key would reach a real provider.
const WITHHELD = /^(NODE_ENV|MODE|DEV|PROD|SSR|TEST|BASE_URL|VITEST.*|OPENAI_.*|FORCE_COLOR)$/

/** The environment of a user's shell. */
export function shellEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !WITHHELD.test(name))
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', NEXT_TELEMETRY_DISABLED: '1' }
}

/** The same, for a server or a build, which has no business with the network. */
export function hostEnvironment(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  return { ...shellEnvironment(), NODE_OPTIONS: `--require ${JSON.stringify(OFFLINE)}`, ...extra }
}
