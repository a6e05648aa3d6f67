/**
 * One running audit. Say that a provider commits, and `Menu` does not read the key that changed.
 *
 * 1. The core tells us of the commit (core/auditor.ts). We wait until React has nothing left to do.
 * 2. We walk React's tree, and ask each `Sparing` what it spared each component (spared.ts).
 * 3. We render `Menu`, with the spared components below it, and let their effects run (steps.ts).
 * 4. What changed in the DOM meanwhile is a difference (page.ts). The tree says whose (comparison.ts).
 */
import { createRoot } from 'react-dom/client'
import { type Auditor, type TaggedCommit, auditor, setAuditor } from '../core/auditor'
import type { Reader } from '../core/reader'
import { Comparison } from './comparison'
import { Components } from './components'
import { Costs } from './costs'
import {
  type Fiber,
  type Root,
  currentOf,
  isComponent,
  isMarkedVolatile,
  isUpdating,
  isWorking,
  pathOf,
  renderingFiber,
  rootOf,
  rootsIn,
  treeOf,
} from './fibers'
import { Findings, type Place } from './findings'
import { Page } from './page'
import { Readers } from './readers'
import type { Spared, Sparing } from './spared'
import { Steps, isInAct } from './steps'
import type { AuditReport } from './types'

// Taken as the module loads, before a test fakes them.
const { setTimeout, clearTimeout, performance } = globalThis
/** `performance.now()`. The build would shorten that name. */
const readClock = (): number => Reflect.get(performance, 'now').call(performance)

/** From an update to its audit, in ms. Updates that come closer together are audited as one. */
const DELAY = 20
const INPUTS = ['pointerdown', 'click', 'keydown', 'input', 'change', 'submit']
/** An effect may update the provider, at any delay. So we run a component's this often between inputs. */
const MAX_EFFECT_RUNS = 20

/** By component, and good for either of its fibers. */
const lookUp = <Value>(map: WeakMap<Fiber, Value>, fiber: Fiber): Value | undefined =>
  map.get(fiber) ?? map.get(fiber.alternate!)

/** Each component that was spared, with what spared it. */
function causesOf(due: Map<Fiber, Spared[]>): Map<Fiber, string[]> {
  const causes = new Map<Fiber, string[]>()
  for (const [fiber, renders] of due) {
    for (const { cause, children = [fiber] } of renders) {
      for (const one of children) causes.set(one, [...(causes.get(one) ?? []), cause])
    }
  }
  return causes
}

export class Session implements Auditor {
  /** For the panel. */
  onChange: (() => void) | undefined
  onStop: (() => void) | undefined

  #readers = new Readers()
  #components = new Components()
  #sparings: Sparing[] = [this.#readers, this.#components]
  #roots = new Set<Root>()
  #page = new Page()
  #costs = new Costs()
  #findings = new Findings()
  #spared = { renders: 0, ms: 0 }
  #effectRuns = new WeakMap<Fiber, number>()
  /** Components whose effect we have set off with a new identity. Once shows it, and more could loop. */
  #keepsIdentities = new WeakMap<Fiber, true>()
  #timer: ReturnType<typeof setTimeout> | undefined
  #steps = new Steps()
  /** The pending steps have got as far as the spared renders. */
  #hasBegun = false
  #isEager: boolean

  /** @param isEager Audits before each `act` returns, since a test may end in the same task. */
  constructor(isEager: boolean) {
    this.#isEager = isEager
    if (auditor instanceof Session) auditor.stop()
    setAuditor(this)
    this.#page.include(document)
    for (const type of INPUTS) document.addEventListener(type, this.#onInput, true)
    for (const root of rootsIn(document)) this.#roots.add(root)
    // Shows each `Sparing` what has mounted already.
    this.#findSpared()
  }

  /** What renders now is our doing, and is not audited in turn. */
  get #isAuditing(): boolean {
    return this.#hasBegun && this.#steps.arePending
  }

  onRender(reader: Reader): void {
    const wakes = this.#readers.onRender(reader)
    const fiber = this.#noteRoot()
    if (fiber && !this.#isAuditing) this.#costs.add(fiber, wakes)
  }

  onTaggedRender(instance: object): boolean {
    this.#noteRoot()
    return this.#isAuditing && this.#components.skipsNothing(instance)
  }

  onTaggedCommit(instance: object, last: TaggedCommit): void {
    this.#components.onCommit(instance, last)
    if (last.keptProps) this.onCommit()
  }

  onCommit(): void {
    this.#page.onCommit()
    if (this.#isAuditing) return
    this.#costs.count()
    if (this.#isEager && isInAct()) this.#audit()
    else if (this.#isEager) void Promise.resolve().then(() => this.#audit())
    else this.#schedule()
  }

  async settled(): Promise<void> {
    await Promise.resolve()
    // Inside an `act`, React does no work until that ends.
    while (auditor === this && !isInAct() && [...this.#roots].some(isWorking)) {
      await new Promise((resolve) => setTimeout(resolve, DELAY))
    }
    this.#audit()
  }

  report(): AuditReport {
    return {
      spared: { ...this.#spared },
      ...this.#findings.list((change) => this.#page.isMotion(change)),
      stillRendering: this.#costs.list(),
    }
  }

  stop(): void {
    if (auditor !== this) return
    setAuditor(undefined)
    clearTimeout(this.#timer)
    for (const type of INPUTS) document.removeEventListener(type, this.#onInput, true)
    this.#costs.count()
    this.#page.stop()
    this.#roots.clear()
    this.onStop?.()
  }

  /** Finds the roots that mount after the start. Gives the fiber that is rendering. */
  #noteRoot(): Fiber | undefined {
    const fiber = renderingFiber()
    const root = fiber && rootOf(fiber)
    if (root) this.#roots.add(root)
    return fiber
  }

  #onInput = (): void => {
    this.#page.setAtRest(false)
    this.#effectRuns = new WeakMap()
    this.#schedule()
  }

  #schedule(): void {
    this.#timer ??= setTimeout(() => this.#audit(), DELAY)
  }

  #audit(): void {
    clearTimeout(this.#timer)
    this.#timer = undefined
    if (auditor !== this || this.#steps.arePending) return
    // In our own `act`, React would finish a transition in one blocking task.
    if (!isInAct() && [...this.#roots].some(isUpdating)) return this.#schedule()
    this.#hasBegun = false
    this.#steps.run(this.#renderAllSpared())
  }

  /** Each `yield` lets React finish. */
  *#renderAllSpared(): Generator<void> {
    if (this.#findSpared().length) {
      // React runs the effects that are still due before it starts on any root. They are not ours.
      createRoot(document.createElement('div')).unmount()
      yield
    }
    if ([...this.#roots].some(isUpdating)) return this.#schedule()
    this.#costs.count()
    this.#hasBegun = true
    for (const fiber of this.#findSpared()) {
      const top = auditor === this && currentOf(fiber)
      if (top && this.#sparedIn(top).length) yield* this.#renderSpared(top)
    }
    this.#page.setAtRest(true)
    this.onChange?.()
  }

  #sparedIn(fiber: Fiber): Spared[] {
    if ((lookUp(this.#effectRuns, fiber) ?? 0) >= MAX_EFFECT_RUNS) return []
    return this.#sparings.flatMap((sparing) => sparing.sparedIn(fiber))
  }

  #findSpared(): Fiber[] {
    return [...this.#roots].flatMap((root) => {
      if (!root.current.child && !isUpdating(root)) this.#roots.delete(root)
      if (root.containerInfo instanceof Node) this.#page.include(root.containerInfo)
      return treeOf(root.current).filter((fiber) => this.#sparedIn(fiber).length)
    })
  }

  *#renderSpared(top: Fiber): Generator<void> {
    const due = new Map(
      treeOf(top)
        .map((fiber) => [fiber, this.#sparedIn(fiber)] as const)
        .filter(([, renders]) => renders.length),
    )
    const causes = causesOf(due)
    const comparison = new Comparison(top, (value) =>
      this.#sparings.some((sparing) => sparing.isRenewed(value)),
    )
    const takeChanges = this.#page.record()
    const start = readClock()
    this.#components.startStep()
    for (const [fiber, renders] of due) {
      for (const spared of renders) spared.render(!lookUp(this.#keepsIdentities, fiber))
    }
    yield
    const elapsed = readClock() - start
    // React's own figure leaves out the commit, which below Context all readers would share.
    this.#spared.ms += Math.max(currentOf(top)?.actualDuration ?? 0, 0) || elapsed
    this.#spared.renders += [...causes.keys()].filter(isComponent).length
    comparison.finish()

    const above = (fiber: Fiber, among: Map<Fiber, unknown>): Fiber[] =>
      pathOf(fiber).flatMap((at) => [at, at.alternate!].filter((one) => among.has(one)))
    /** Nothing for a change that comes from a tagged component's own body, or a child that it rendered. */
    const placeOf = (fiber: Fiber | undefined): Place | undefined => {
      const origin = fiber && comparison.originOf(fiber, false)
      const spared = origin ? above(origin, causes)[0] : [...causes.keys()][0]
      if (!spared) return
      const marked = (fiber && comparison.originOf(fiber)) ?? currentOf(top) ?? top
      // It missed no render. One that shows what its last commit measured changes with any extra one.
      if (isMarkedVolatile(marked)) return
      const nearest = above(marked, causes)[0] ?? spared
      return { marked, spared: nearest, causes: causes.get(nearest)! }
    }
    for (const change of [...takeChanges(), ...comparison.changedFields()]) {
      const place = !this.#page.isMotion(change) && placeOf(comparison.fiberOf(change))
      if (place) this.#findings.addDifference(place, change)
    }
    const ranEffects = new Set<Fiber>()
    for (const [owner, isNews] of comparison.effects()) {
      for (const fiber of above(owner, due)) {
        ranEffects.add(fiber)
        if (isNews) this.#keepsIdentities.set(fiber, true)
      }
      const place = isNews && placeOf(owner)
      if (place) this.#findings.addEffect(place, owner)
    }
    for (const fiber of ranEffects) {
      const runs = (lookUp(this.#effectRuns, fiber) ?? 0) + 1
      for (const one of [fiber, fiber.alternate ?? fiber]) this.#effectRuns.set(one, runs)
    }
  }
}
