import type { Fiber } from './fibers'

/** A render that the comments spared a component, and that the audit can make now. */
export interface Spared {
  /** What would have rendered it, such as the name of a context. */
  cause: string
  /**
   * Schedules the render.
   *
   * @param renews Whatever would have a new identity without the plugin gets one.
   */
  render(renews: boolean): void
}

/** One way in which the comments spare renders. */
export interface Sparing {
  /** What this component has been spared since it last rendered. */
  sparedIn(fiber: Fiber): Spared[]
  /** Whether the value is one whose identity is new only because of `Spared.render`. */
  isRenewed(value: unknown): boolean
}
