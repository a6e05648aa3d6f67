/** `bridged-hooks/audit` where it cannot run: in production, on a server and in React Native. */
import type { Audit } from './types'

let hasSaidSo = false

export function startAudit(): Audit {
  if (!hasSaidSo) {
    console.info(
      '[BRIDGED_AUDIT_OFF] startAudit() does nothing here. It needs a development build of React DOM, in a browser or jsdom.',
    )
  }
  hasSaidSo = true
  return {
    settled: () => Promise.resolve(),
    report: () => ({
      spared: { renders: 0, ms: 0 },
      differences: [],
      effects: [],
      stillRendering: [],
    }),
    stop() {},
  }
}

/** Silent, since a set-up file also runs for the tests that render nothing. */
export function auditTests(): void {}
