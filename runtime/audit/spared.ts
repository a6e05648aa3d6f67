import type { Fiber } from './fibers'

/** A render that the comments spared a component, and that the audit can make now. */
export interface Spared {
  /** What would have rendered it, such as the name of a context. */
  cause: string
  /** Set where the component itself did render, and only these below it were spared. */
  children?: Fiber[]
  /**
   * Schedules the render.
   *
   * @param renews Whatever would have a new identity without the plugin gets one.
   */
  render(renews: boolean): void
}

/** One way in which the comments spare renders. */
export interface Sparing {
  /** What this component has been spared since it last rendered, or spared its children then. */
  sparedIn(fiber: Fiber): Spared[]
  /** Whether the value is one whose identity is new only because of `Spared.render`. */
  isRenewed(value: unknown): boolean
}
