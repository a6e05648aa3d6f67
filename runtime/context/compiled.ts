/** What compiled code imports for the rarer ways to use a context. Not meant to be called by hand. */
import { trackVolatile } from '../split'

/**
 * For compiled code: the props that are spread onto a provider. Nothing is known of a `value`
 * among them, so any object or function in it may have changed.
 */
export function spreadProps(props: unknown): object {
  const copy: Record<string, unknown> = { ...(props as object) }
  delete copy.context
  delete copy.split
  if ('value' in copy) copy.split = { result: copy.value, rule: trackVolatile }
  return copy
}

/** For compiled code: a value that is new in each render, and that React Compiler cannot cache. */
export const useRenderToken = (): object => ({})
