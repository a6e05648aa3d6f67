import { WORKLOADS } from '../app/workloads/catalogue'
import type { Tab } from './tab'

const BATCH_MS = 40
const MOUNTS_PER_BATCH = 3

/** Figures by name, such as `{ time: 41.2, renders: 10 }`. */
export type Figures = Record<string, number>

/** What one tab does in each round of a comparison. */
export interface Trial {
  name: string
  /** Rounds to discard while V8 optimises the code and sizes the heap. */
  warmUpRounds: number
  start: (tab: Tab) => Promise<() => Promise<{ operations: number; figures: Figures }>>
  /** Figures to take once, after the last round. */
  finish?: (tab: Tab) => Promise<Figures>
}

/** Microseconds and reader renders per update, over a batch that is long for the clock. */
export const updating: Trial = {
  name: 'update',
  warmUpRounds: 15,
  async start(tab) {
    await tab.mount()
    // The first batch is one update, so its DOM check shows that one update is flushed in full.
    let count = 1
    return async () => {
      const operations = count
      const { time, renders } = await tab.update(operations)
      count = Math.min(10 * count, Math.ceil(BATCH_MS / time))
      return { operations, figures: { time: time * 1000, renders } }
    }
  },
}

async function heapAfterCollection({ devtools }: Tab): Promise<number> {
  await devtools.send('HeapProfiler.collectGarbage')
  return (await devtools.send('Runtime.getHeapUsage')).usedSize
}

/** Milliseconds per mount, and at the end the bytes that each mounted reader retains. */
export const mounting: Trial = {
  name: 'mount',
  warmUpRounds: 4,
  // A mean of several, because only some mounts pay for collecting the garbage of all.
  start: async (tab) => async () => {
    let total = 0
    for (let count = 0; count < MOUNTS_PER_BATCH; count++) {
      await tab.unmountAll()
      total += (await tab.mount()).time
    }
    return { operations: MOUNTS_PER_BATCH, figures: { time: total / MOUNTS_PER_BATCH } }
  },
  // Last, because a forced collection slows the mounts after it several times over.
  async finish(tab) {
    // A second copy beside the first: what a contender holds only once is in both readings.
    const before = await heapAfterCollection(tab)
    await tab.mount()
    return { heap: ((await heapAfterCollection(tab)) - before) / WORKLOADS[tab.workload].readers }
  },
}
