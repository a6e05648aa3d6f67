/** "What still renders": the readers at the top of each re-rendered tree, and what they cost. */
import type { Snapshot } from '../core/snapshot'
import type { Cell } from '../split/cell'
import { type Fiber, countRenderedBelow, nameOf } from './fibers'
import type { Rendering } from './types'

/** A change that rendered a reader. Without a cell, the reader follows every key. */
export interface Wake {
  label: string
  snapshot: Snapshot
  cell?: Cell
}

interface Tally {
  component: string
  renders: number
  below: number
  ms: number
  /** The most instances that one update woke. */
  instances: number
  counts: Map<string, number>
  advice: Map<string, string | undefined>
}

/** From this many components in one update, moving a read is worth a hint. */
const MANY = 10

export class Costs {
  /** Renders that have yet to be counted. StrictMode's second call adds to the same entry. */
  #woken = new Map<Fiber, Map<string, Wake>>()
  #tallies = new Map<unknown, Tally>()

  add(fiber: Fiber, wakes: Wake[]): void {
    // With new props it would have rendered anyway, and it counts below whoever gave them.
    if (!wakes.length || fiber.pendingProps !== fiber.alternate?.memoizedProps) return
    const known = this.#woken.get(fiber) ?? new Map<string, Wake>()
    for (const wake of wakes) known.set(wake.label, wake)
    this.#woken.set(fiber, known)
  }

  /** Counts the renders that have committed, and forgets those that React threw away. */
  count(): void {
    const instances = new Map<Tally, number>()
    for (const [fiber, known] of this.#woken) {
      const all = [...known.values()]
      const wakes = all.filter(({ snapshot }) => !snapshot.isPending)
      if (!wakes.length && all.some(mayYetCommit)) continue
      this.#woken.delete(fiber)
      if (!wakes.length) continue

      const tally = this.#tallyOf(fiber)
      instances.set(tally, (instances.get(tally) ?? 0) + 1)
      tally.instances = Math.max(tally.instances, instances.get(tally)!)
      tally.renders++
      tally.below += countRenderedBelow(fiber)
      tally.ms += Math.max(fiber.actualDuration ?? 0, 0)
      for (const wake of wakes) {
        tally.counts.set(wake.label, (tally.counts.get(wake.label) ?? 0) + 1)
        tally.advice.set(wake.label, adviceFor(wake))
      }
    }
  }

  list(): Rendering[] {
    return [...this.#tallies.values()]
      .sort((a, b) => b.ms - a.ms || b.renders + b.below - a.renders - a.below)
      .map((tally) => {
        const { component, renders, below, ms, counts } = tally
        const keys = [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!)
        return {
          component,
          keys,
          renders,
          below,
          ms: ms || undefined,
          hint: hintFor(tally, keys[0]!),
        }
      })
  }

  #tallyOf(fiber: Fiber): Tally {
    const tally = this.#tallies.get(fiber.type) ?? {
      component: nameOf(fiber),
      renders: 0,
      below: 0,
      ms: 0,
      instances: 0,
      counts: new Map(),
      advice: new Map(),
    }
    this.#tallies.set(fiber.type, tally)
    return tally
  }
}

const mayYetCommit = ({ snapshot }: Wake): boolean =>
  snapshot.version > (snapshot.source as unknown as { committed: Snapshot }).committed.version

function adviceFor({ label, cell }: Wake): string | undefined {
  if (!cell)
    return 'It holds the whole value, so every key wakes it. Destructure the keys that it needs in its render.'
  if (typeof cell.value === 'function') {
    return `\`${label}\` changes with what it closes over. If only handlers and effects call it, mark that key \`/* @method */\`.`
  }
  if (cell.inPlace) {
    return `\`${label}\` may change in place, so it counts as new in every render of the provider. Share the plain values that readers need.`
  }
}

function hintFor({ advice, instances, below, renders }: Tally, key: string): string | undefined {
  if (advice.get(key)) return advice.get(key)
  if (instances >= MANY) {
    return `One change of \`${key}\` renders ${instances} of these. Read it once above them, and give each only its own part.`
  }
  if (below / renders >= MANY) {
    return `About ${Math.round(below / renders)} components render below it each time. Read \`${key}\` in a smaller component further down.`
  }
}
