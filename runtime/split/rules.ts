/**
 * The rules that compiled code imports when a hook needs them. They are separate exports so that
 * an app without such a hook does not ship them. They are not meant to be called by hand.
 */
import { type Cell, type Rule, reuse, toCell } from './cell'
import { type Rules, assemble, ruleFor, toMembers } from './members'

/** For compiled code: a value that changes with every render of the provider. */
export const trackVolatile: Rule = (value) => ({ value, inPlace: Object(value) === value })

/** For compiled code: a literal inside the result, which changes when a member does. */
export function trackGroup(rules: Rules): Rule {
  return (value, previous, draft): Cell => {
    const group = value as object
    const members = toMembers(group, (key) => ruleFor(rules, key), previous?.members, draft)
    const captures = [trackGroup, ...members].flat()
    return (
      reuse(previous, captures) ?? {
        value: assemble(group, members.keys(), members),
        captures,
        members,
        inPlace: [...members.values()].some((member) => member.inPlace),
      }
    )
  }
}

/**
 * For compiled code: a function that reads a ref or other mutable state. It changes with its
 * captures until it is called during a render, and is volatile from then on.
 */
export function trackRefs(captures: readonly unknown[]): Rule {
  return (value, previous, draft) =>
    toCell(previous?.usage?.calledInRender ? [{}] : captures, value, previous, draft)
}

/**
 * For compiled code: a value whose identity its author chose, with `useCallback`, `useMemo` or a
 * wrapper hook. It keeps that identity. If it is a function, its readers also re-render when the
 * captures change.
 *
 * @param readsRefs With `'function'`, a function is volatile once it is called during a render.
 * With `'any'`, an object is volatile too, since nothing tells when it is looked into.
 */
export function trackWrapper(captures: readonly unknown[], readsRefs?: 'function' | 'any'): Rule {
  return (value, previous, draft): Cell => {
    if (typeof value !== 'function') {
      const volatile = readsRefs === 'any' && Object(value) === value
      return toCell(volatile ? trackVolatile : true, value, previous, draft)
    }
    const inner = toCell(readsRefs ? [value] : true, value, previous?.inner, draft)
    const all = [inner, ...captures]
    return (
      reuse(inner.usage?.calledInRender ? undefined : previous, all) ?? {
        value: inner.value,
        captures: all,
        inner,
        inPlace: true,
      }
    )
  }
}
