/** Ways to hold up a render, and to watch what React commits meanwhile. */
import { Profiler, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { onTestFinished, vi } from 'vitest'

/** Data that has not arrived. `pass()` suspends until `open()`, on React 18 and 19 alike. */
export function createGate() {
  let isOpen = false
  let resolve: () => void
  const opened = new Promise<void>((done) => (resolve = done))
  return {
    pass(): void {
      if (!isOpen) throw opened
    },
    async open(): Promise<void> {
      isOpen = true
      resolve()
    },
  }
}

/** Outlasts React's 5 ms slice, so a transition always yields after it. A slow machine does too. */
export function EndOfSlice({ onRender }: { onRender?: () => void }): null {
  onRender?.()
  const end = performance.now() + 6
  while (performance.now() < end);
  return null
}

/** The text on screen. React keeps what Suspense and Activity hide in the DOM. */
export function visibleText(node: Node): string {
  if ((node as HTMLElement).style?.display === 'none') return ''
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue!
  return [...node.childNodes].map(visibleText).join('')
}

export const until = (check: () => unknown) => vi.waitFor(check, { interval: 2, timeout: 5_000 })

/** Mounts on React's real scheduler. Inside `act`, a render is never sliced. */
export function mountLive(tree: ReactNode) {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
  const container = document.createElement('div')
  const root = createRoot(container)
  const text = () => visibleText(container)
  /** The text after each commit since the mount. */
  const commits: string[] = []
  const render = (children: ReactNode) =>
    root.render(
      <Profiler id="root" onRender={() => commits.push(text())}>
        {children}
      </Profiler>,
    )
  flushSync(() => render(tree))
  commits.length = 0
  onTestFinished(() => {
    root.unmount()
    vi.unstubAllGlobals()
  })
  return { container, text, commits, render }
}
