/**
 * Below Context, `{ save: () => … }` has a new `save` in each render, and an effect that lists it runs
 * again. So a spared render gets a new identity wherever the provider's own value has one.
 *
 * It does not get the provider's function itself. That would run an old closure until the next
 * spared render, and the way back to ours would be a change of identity that Context never makes.
 */
import type { Snapshot } from '../core/snapshot'
import { renewedOr } from '../core/view'
import type { Cell, Cells } from '../split/cell'
import { SOURCE } from '../split/own-values'

/** From a value that the runtime gives, to the one that a reader gets instead. */
export type Renewed = Map<unknown, unknown>

/** By the provider's own function, so that all its readers get the same one. */
const forwarders = new WeakMap<object, object>()

/** Calls no getter, and reads nothing through a shared value. */
export const memberOf = (owner: unknown, key: PropertyKey): unknown =>
  SOURCE in Object(owner) ? undefined : Object.getOwnPropertyDescriptor(Object(owner), key)?.value

/** What a reader that last rendered with `before`, and had `earlier`, gets from now on. */
export function renew(before: Snapshot, after: Snapshot, earlier: Renewed | undefined): Renewed {
  const renewed: Renewed = new Map()

  function visitAll(cells: Cells | undefined, was: unknown, own: unknown): void {
    cells?.forEach((cell, key) => visit(cell, memberOf(was, key), memberOf(own, key)))
  }

  function visit({ value, captures, members }: Cell, was: unknown, own: unknown): void {
    if (!captures || value === own || Object(value) !== value || Object(own) !== own) return
    visitAll(members, was, own)
    if (own === was) {
      if (earlier?.has(value)) renewed.set(value, earlier.get(value))
    } else if (typeof value === 'function') {
      if (!forwarders.has(own as object)) forwarders.set(own as object, new Proxy(value, {}))
      renewed.set(value, forwarders.get(own as object))
    } else if (members) {
      const copy = Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value))
      members.forEach((member, key) => (copy[key] = renewedOr(renewed, member.value)))
      renewed.set(value, copy)
    } else renewed.set(value, own)
  }

  visit(after.whole, before.split.result, after.split.result)
  visitAll(after.cells, before.split.result, after.split.result)
  return renewed
}
