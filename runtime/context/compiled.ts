/** What compiled code imports for the rarer ways to use a context. Not meant to be called by hand. */

/**
 * For compiled code: the props that are spread onto a provider. A `value` among them was made
 * elsewhere, so readers get it as it is.
 */
export function spreadProps(props: unknown): object {
  const taken: Record<string, unknown> = {}
  for (const [key, value] of Object.entries(props ?? {})) {
    if (key === 'value') taken.split = { result: value, steady: true }
    // A provider has no other props, and one of them could be named like ours.
    else if (key === 'children' || key === 'key') taken[key] = value
  }
  return taken
}

/** For compiled code: the context, given it or its `Provider`. From React 19 on, the two are one. */
export const contextOf = (type: { _context?: object }): object => type._context ?? type
