/**
 * Runs the audit's steps, and lets React finish all its work between one and the next.
 *
 * `flushSync` would leave for later the state that an effect sets, by when a timer may have changed
 * the page too. `act` finishes everything in one task. Its queue is an internal, which we join since
 * no public API runs code at the end of a test's own `act`, before the test unmounts its tree.
 */
import React from 'react'
import { react18, react19 } from '../react-dispatcher'

/** It gives a task with the rest of its work, or `null`. */
type Task = (didTimeOut: boolean) => Task | null
type Queue = Task[]

interface ActInternals {
  actQueue?: Queue | null
  ReactCurrentActQueue?: { current: Queue | null }
}

function getQueue(): Queue | null | undefined {
  const internals = (react19 ?? react18) as ActInternals | undefined
  return internals?.actQueue ?? internals?.ReactCurrentActQueue?.current
}

export const isInAct = (): boolean => !!getQueue()

export class Steps {
  /** The queue that holds the next step. React drops it if a render throws. */
  #queue: Queue | undefined

  get arePending(): boolean {
    return !!this.#queue && this.#queue === getQueue()
  }

  /** Inside an `act`, the steps run as that ends. Otherwise they run now. */
  run(steps: Iterator<void>): void {
    const queue = getQueue()
    if (!queue) return inAct(() => isInAct() && this.run(steps))
    const step = (): null => {
      if ((queue.length && queue.at(-1) !== step) || !steps.next().done) queue.push(step)
      else this.#queue = undefined
      return null
    }
    this.#queue = queue
    queue.push(step)
  }
}

function inAct(run: () => void): void {
  // Before React 18.3 it has only the second name.
  const act = Reflect.get(React, 'act') ?? Reflect.get(React, 'unstable_act')
  const scope = globalThis as { IS_REACT_ACT_ENVIRONMENT?: boolean }
  const was = scope.IS_REACT_ACT_ENVIRONMENT
  scope.IS_REACT_ACT_ENVIRONMENT = true
  try {
    act(() => {
      run()
      // A synchronous `act` would drop the rest of its queue at the first `use(promise)`.
      for (let task; (task = getQueue()?.shift());) while (task) task = task(false)
    })
  } finally {
    scope.IS_REACT_ACT_ENVIRONMENT = was
  }
}
