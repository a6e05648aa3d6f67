import { fileURLToPath } from 'node:url'
import { withBridged } from 'bridged-hooks/next'

const loader = fileURLToPath(new URL('fill-in-loader.cjs', import.meta.url))
const reactCompiler = process.env.REACT_COMPILER === '1'

const byVersion = {
  15: { experimental: { reactCompiler } },
  16: { reactCompiler, agentRules: false, experimental: { agentUpgrade: false } },
}
const { default: next } = await import('next/package.json', { with: { type: 'json' } })

export default withBridged(async () => ({
  ...byVersion[parseInt(next.version)],
  reactStrictMode: true,
  // The examples cover type-checking, which would only slow these builds.
  typescript: { ignoreBuildErrors: true },
  transpilePackages: ['packaged-toggle'],
  turbopack: { rules: { '*.template.ts': { loaders: [loader] } } },
  webpack(config) {
    config.module.rules.push({ test: /\.template\.ts$/, loader })
    return config
  },
}))
