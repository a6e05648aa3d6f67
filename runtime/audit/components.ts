/** The renders that a tagged component spares its children, by giving React the last commit's elements. */
import type { TaggedCommit } from '../core/auditor'
import { type Fiber, hookStatesOf, treeOf } from './fibers'
import { memberOf } from './renew'
import type { Spared, Sparing } from './spared'

export class Components implements Sparing {
  #lastCommits = new WeakMap<object, TaggedCommit>()
  /** The instances that have committed since `startStep`. */
  #done = new WeakSet<object>()

  sparedIn(fiber: Fiber): Spared[] {
    return hookStatesOf(fiber).flatMap((state) => {
      const last = this.#lastCommits.get(memberOf(state, 0) as object)
      if (!last?.keptProps) return []
      // A DOM element with the same props has no render to make.
      const children = treeOf(fiber).filter(
        ({ type, memoizedProps }) => typeof type !== 'string' && last.keptProps!.has(memoizedProps),
      )
      return children.length ? [{ cause: last.name, children, render: last.rerender }] : []
    })
  }

  /** A child's props are those that the body makes, so the audit adds no identity of its own. */
  isRenewed(): boolean {
    return false
  }

  /** Call it before each batch of spared renders. */
  startStep(): void {
    this.#done = new WeakSet()
  }

  /**
   * Whatever renders it during a step, it skips nothing until it has committed. After that it skips
   * again, or a child whose effect lists an inline prop and sets state above would loop.
   */
  skipsNothing(instance: object): boolean {
    return !this.#done.has(instance)
  }

  onCommit(instance: object, last: TaggedCommit): void {
    this.#lastCommits.set(instance, last)
    this.#done.add(instance)
  }
}
