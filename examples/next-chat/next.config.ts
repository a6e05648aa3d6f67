import { withBridged } from 'bridged-hooks/next'

process.env.NEXT_TELEMETRY_DISABLED = '1'

// Your app needs only `withBridged`. The settings keep the example to its own folder, and quiet.
export default withBridged({
  outputFileTracingRoot: process.cwd(),
  agentRules: false,
  devIndicators: false,
  experimental: { agentUpgrade: false },
})
