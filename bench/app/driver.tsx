import { useEffect } from 'react'
import { flushSync } from 'react-dom'
import { createRoot, type Root } from 'react-dom/client'
import type { Actions, Share, Workload } from './contract'
import { type WorkloadName, WORKLOADS } from './workloads/catalogue'
import { chat } from './workloads/chat'
import { keys } from './workloads/keys'
import { rows } from './workloads/rows'

/** Runs one workload with one contender. Times are in milliseconds. */
export interface Driver {
  /** Mounts one more copy of the UI, effects included, and returns the time that took. */
  mount: () => Promise<{ time: number }>
  unmountAll: () => Promise<void>
  /** Makes `count` updates, each flushed before the next, and returns the figures per update. */
  update: (count: number) => Promise<{ time: number; renders: number }>
  /** Throws unless the DOM shows what the updates so far should give. */
  expectCurrentText: () => Promise<void>
  /** Throws if any reader has rendered late, which is work that the clock did not see. */
  expectIdle: () => Promise<void>
}

function drive<State extends object>(share: Share, workload: Workload<State>): Driver {
  const { model, createView, textOf } = workload
  const shared = share(model)
  const { Provider, useUpdate } = shared
  const mounted: { root: Root; container: HTMLElement }[] = []
  let renders = 0
  let timedRenders = 0
  let update: Actions['update']
  let step = 0
  let checkedStep = 0
  let expected = model.initial

  const View = createView(shared, () => renders++)

  function Remote() {
    const current = useUpdate()
    useEffect(() => {
      update = current
    }, [current])
    return null
  }

  return {
    async mount() {
      const container = document.body.appendChild(document.createElement('div'))
      // Layout and paint are the same for every contender, and would only add noise.
      container.hidden = true
      const root = createRoot(container)
      mounted.push({ root, container })
      const firstRenders = renders
      const start = performance.now()
      await commit(() =>
        root.render(
          <Provider>
            <Remote />
            <View />
          </Provider>,
        ),
      )
      const time = performance.now() - start
      timedRenders += renders - firstRenders
      return { time }
    },

    async unmountAll() {
      for (const { root, container } of mounted.splice(0)) {
        root.unmount()
        container.remove()
      }
    },

    async update(count) {
      const [firstStep, firstRenders] = [step, renders]
      const start = performance.now()
      while (step < firstStep + count) await commit(() => update(++step))
      const time = performance.now() - start
      timedRenders += renders - firstRenders
      return { time: time / count, renders: (renders - firstRenders) / count }
    },

    async expectCurrentText() {
      while (checkedStep < step)
        expected = { ...expected, ...model.change(expected, ++checkedStep) }
      const shown = mounted.at(-1)?.container.textContent ?? ''
      const text = textOf(expected)
      if (shown === text) return
      let at = 0
      while (shown[at] === text[at]) at++
      const [got, wanted] = [shown, text].map((each) => JSON.stringify(each.slice(at, at + 40)))
      throw new Error(`After ${step} updates the DOM shows ${got} at offset ${at}, not ${wanted}.`)
    },

    async expectIdle() {
      await new Promise((resolve) => setTimeout(resolve, 20))
      const late = renders - timedRenders
      if (late > 0) throw new Error(`${late} renders came after the clock had stopped.`)
    },
  }
}

/**
 * Commits a change as a click would. React runs the effects of such a commit at once, and the
 * renders that they cause, so contenders that publish from an effect finish too. Awaiting the
 * result lets the microtasks that the change queued run.
 */
async function commit(change: () => void): Promise<void> {
  flushSync(change)
}

export function createDriver(share: Share, name: WorkloadName): Driver {
  if (name === 'rows') return drive(share, rows)
  if (name === 'chat') return drive(share, chat)
  return drive(share, keys(WORKLOADS[name]))
}
