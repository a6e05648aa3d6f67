/**
 * The elements of one mounted tagged component. React skips an element that is the very object of
 * the last commit, so each element that the body makes is swapped for that one, if it is unchanged.
 *
 *     items.map((item) => elements.leave(
 *       elements.enter(0, (key = item.id)),
 *       elements.keep(1, <li key={key}>{elements.keep(2, <Icon />)}</li>)))
 *
 * Inner elements are made first, so an outer one finds its children identical to the old ones.
 */
import React, { type ReactElement } from 'react'
import { react19 } from '../react-dispatcher'
import type { Closure } from '../split/cell'
import { Method } from './methods'
import { type PropRules, haveSameMembers } from './props'
import { type Slot, type Staged, type Writes, takeSlot } from './slots'

type Element = ReactElement<Record<string, unknown>> & { ref?: unknown }

/** React 18's provider leads to its context, and React 19's is the context. */
type ProviderType = Partial<Record<'_context' | 'Consumer', object>>

/** An element as the body made it, and as React got it. */
interface Kept {
  made: Element
  shown: Element
  rules?: PropRules
  /** Its methods. */
  byProp?: Record<string, Method>
}

/** A render fills an empty place at once. It replaces an element only when it commits (see `Staged`). */
export class Elements {
  /** The innermost open slot. */
  declare outer: Slot
  /** Of the render that is under way. */
  declare writes: Writes
  /** Development only. `skipsNothing` is for the audit, which `keptProps` tells where to look. */
  declare skipsNothing?: boolean
  declare keptProps?: Set<unknown>

  /** Opens the slot of a keyed element, a callback's element or a helper's call. */
  enter(place: number, key?: unknown): Slot {
    return (this.outer = takeSlot(this.outer, place, key, this.writes))
  }

  leave<Value>(slot: Slot, value: Value): Value {
    this.outer = slot.outer!
    return value
  }

  /**
   * Gives the last commit's element in place of `made`, if it is unchanged.
   *
   * @param isNew It is known to have changed, and is here only for its methods.
   */
  keep(place: number, made: Element, rules?: PropRules, isNew?: boolean): Element {
    const { places } = this.outer
    const staged = places[place] as Staged<Kept> | undefined
    const old = staged?.committed
    const before = old?.made
    // A context's readers go by the identity of its value, and may be anywhere in `children`.
    const type = made.type as ProviderType
    if (rules?.value && (type._context ?? type.Consumer)) rules = { ...rules, value: undefined }
    // React Compiler may have kept it already.
    let isKept =
      before === made ||
      (!isNew &&
        before?.type === type &&
        before.key === made.key &&
        (!!react19 || before.ref === made.ref) &&
        haveSameMembers(made.props, before.props, rules, old!.rules))

    let methods: Kept['byProp']
    let standIns: Record<string, Closure> | undefined
    for (const name in rules) {
      const closure = rules[name] === 'method' && (made.props[name] as Closure)
      if (typeof closure !== 'function') continue
      let method = old?.byProp?.[name]
      if (method && !method.isRead) {
        method.latest = closure
        this.writes.push(method)
      } else {
        method = new Method(closure)
        isKept = false
      }
      ;(methods ??= {})[name] = method
      ;(standIns ??= {})[name] = method.standIn
    }

    if (process.env.NODE_ENV !== 'production' && this.skipsNothing) isKept = false
    if (isKept) {
      if (process.env.NODE_ENV !== 'production')
        (this.keptProps ??= new Set()).add(old!.shown.props)
      return old!.shown
    }

    const shown = methods ? React.cloneElement(made, standIns) : made
    const kept: Kept = { made, shown, rules, byProp: methods }
    if (staged) {
      staged.latest = kept
      this.writes.push(staged)
    } else places[place] = { committed: kept, latest: kept }
    return shown
  }
}
