/** What compiled code imports for the rarer ways to use a context. Not meant to be called by hand. */
import { trackVolatile } from '../split'

/**
 * For compiled code: the props that are spread onto a provider. Nothing is known of a `value`
 * among them, so any object or function in it may have changed.
 */
export function spreadProps(props: unknown): object {
  const taken: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(props ?? {})) {
    if (key === 'value') taken.split = { result: value, rule: trackVolatile }
    // A provider has no other props, and one of them could be named like ours.
    else if (key === 'children' || key === 'key') taken[key] = value
  }
  return taken
}
