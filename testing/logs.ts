/** Runs work that must log no warning or error: neither React's, nor the runtime's own. */
import { format } from 'node:util'

function captureLogs(): { restore(): void; check(): void } {
  const { warn, error } = console
  const logged: string[] = []
  console.warn = console.error = (...args) => void logged.push(format(...args))
  return {
    restore: () => void Object.assign(console, { warn, error }),
    check() {
      if (logged.length > 0) throw new Error(`Something was logged: ${logged.join('\n')}`)
    },
  }
}

export function withoutLogs(work: () => void): void {
  const logs = captureLogs()
  try {
    work()
  } finally {
    logs.restore()
  }
  logs.check()
}

export async function expectNoLogs(work: () => unknown): Promise<void> {
  const logs = captureLogs()
  try {
    await work()
  } finally {
    logs.restore()
  }
  logs.check()
}
