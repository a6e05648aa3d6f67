/** What a page of the benchmark gives the script that times it. */
import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

export interface Timing {
  /** Microseconds and counted renders, for each step. */
  time: number
  renders: number
  /** The page after the last step, which every build must agree on. */
  html: string
}

export interface Page {
  run(action: string, steps: number): Timing
}

let renders = 0

export const countRender = (): void => void renders++

/** Mounts the page. An action makes its change number `step`. */
export function open(app: ReactNode, actions: Record<string, (step: number) => void>): void {
  const container = document.body.appendChild(document.createElement('div'))
  // Layout and paint are the same for every build, and would only add noise.
  container.hidden = true
  flushSync(() => createRoot(container).render(app))
  let step = 0
  const page: Page = {
    run(action, steps) {
      renders = 0
      const start = performance.now()
      for (let done = 0; done < steps; done++) flushSync(() => actions[action]!(++step))
      const time = (1000 * (performance.now() - start)) / steps
      return { time, renders: renders / steps, html: container.innerHTML }
    },
  }
  Object.assign(globalThis, { page })
}
