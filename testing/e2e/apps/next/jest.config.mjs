import { withBridged } from 'bridged-hooks/jest'
import nextJest from 'next/jest.js'

export default withBridged(nextJest({ dir: './' })({ testEnvironment: 'jsdom' }))
