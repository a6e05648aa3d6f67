import { format } from 'node:util'

/** Runs `work`, and throws if it logs a warning or an error: React's, or the runtime's own. */
export async function expectNoLogs(work: () => unknown): Promise<void> {
  const { warn, error } = console
  const logged: string[] = []
  console.warn = console.error = (...args) => void logged.push(format(...args))
  try {
    await work()
  } finally {
    Object.assign(console, { warn, error })
  }
  if (logged.length > 0) throw new Error(`Something was logged: ${logged.join('\n')}`)
}
