/** `bridged-hooks/audit`. session.ts opens with how it works. */
import * as elsewhere from './elsewhere'
import { showPanel } from './panel'
import { Session } from './session'
import type { Audit, AuditOptions, TestHooks } from './types'

export type { Audit, AuditOptions, AuditReport, Finding, Rendering } from './types'

/**
 * After each update, also makes the renders that the comments spared, and reports those that change
 * the page. It ends any audit that is running. Outside a development build it does nothing.
 *
 * @example
 * const audit = startAudit({ panel: false })
 * await audit.settled()
 * const { spared, differences } = audit.report()
 */
export function startAudit(options?: AuditOptions): Audit {
  if (process.env.NODE_ENV !== 'production' && globalThis.document) {
    const session = new Session(false)
    if (options?.panel ?? true) showPanel(session)
    return {
      settled: () => session.settled(),
      report: () => session.report(),
      stop: () => session.stop(),
    }
  }
  return elsewhere.startAudit()
}

/**
 * Audits every test, and fails one that has a difference. Call it in a Vitest or Jest set-up file.
 *
 * @param hooks Needed only where `beforeEach` and `afterEach` are not globals.
 * @example
 * auditTests()
 */
export function auditTests(hooks = globalThis as unknown as TestHooks): void {
  if (process.env.NODE_ENV !== 'production' && globalThis.document) {
    if (typeof hooks?.beforeEach !== 'function' || typeof hooks.afterEach !== 'function') {
      throw new TypeError(
        '[BRIDGED_AUDIT_HOOKS] auditTests() found no `beforeEach` and `afterEach`. ' +
          'Import them from your test runner, and call auditTests({ beforeEach, afterEach }).',
      )
    }
    let session: Session | undefined
    hooks.beforeEach(() => void (session = new Session(true)))
    hooks.afterEach(async () => {
      await session?.settled().finally(() => session!.stop())
      const messages = session?.report().differences.map(({ message }) => message)
      if (messages?.length) throw new Error(`[BRIDGED_AUDIT_DIFFERENCE] ${messages.join('\n\n')}`)
    })
  }
}
