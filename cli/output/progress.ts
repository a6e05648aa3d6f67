/** One line on a terminal that says how far the work is, and gives way to all other output. */

const INTERVAL_MS = 100
const ERASE_LINE = '\r\x1b[K'

export interface Progress {
  show(stage: string, done: number, total: number): void
  clear(): void
}

/** It shows nothing in a pipe, or for work that ends at once. */
export function progressOn(
  stream: { isTTY?: boolean; write(text: string): unknown },
  env: NodeJS.ProcessEnv,
  now: () => number = Date.now,
): Progress {
  let last = now()
  let isShown = false
  return {
    show(stage, done, total) {
      if (!stream.isTTY || env.TERM === 'dumb' || now() - last < INTERVAL_MS) return
      last = now()
      isShown = true
      stream.write(`${ERASE_LINE}${stage}: ${done} of ${total} files`)
    },
    clear() {
      if (isShown) stream.write(ERASE_LINE)
      isShown = false
    },
  }
}
