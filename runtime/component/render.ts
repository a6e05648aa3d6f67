/**
 * One render of a tagged component. React skips an element that is the very object of the last
 * commit, so each element that the body makes is swapped for that one, if nothing in it has changed.
 *
 *     const render = useKeptElements(edition, 'List')
 *     return render.finish(items.map((item) =>
 *       render.keep(render.enter(1, key = item.id), <li key={key}>{render.keep(0, <Icon />)}</li>)))
 *
 * Inner elements are made first, so an outer one finds its children identical to the old ones.
 */
import React, { type ReactNode } from 'react'
import { react19 } from '../react-dispatcher'
import type { Closure } from '../split/cell'
import { type Method, createMethod } from './methods'
import { type PropRules, haveSameMembers } from './props'
import { type Element, type Slot, closeSlot, openSlot } from './slots'

export class Render {
  /** The innermost open slot. */
  declare outer: Slot
  /** This render's closure for each method. They take effect when it commits. */
  closures: [Method, Closure][] = []
  /** Takes what the body returns. */
  declare finish: (result: ReactNode) => ReactNode
  /** Development only. `skipsNothing` is for the audit, which `keptProps` tells where to look. */
  declare skipsNothing?: boolean
  declare keptProps?: Set<unknown>

  /** Opens the slot of a keyed element or of a helper's call, for the elements inside it. */
  enter(place: number, key?: unknown): Slot {
    return (this.outer = openSlot(this.outer, place, key))
  }

  leave<Value>(slot: Slot, value: Value): Value {
    this.outer = closeSlot(slot)
    return value
  }

  /**
   * Gives the last commit's element in place of `made`, if it is unchanged.
   *
   * @param isNew It is known to have changed, and is here only for its methods.
   */
  keep(place: number | Slot, made: Element, rules?: PropRules, isNew?: boolean): Element {
    const slot = typeof place === 'number' ? this.enter(place, made.key) : place
    const committed = slot.committed?.made?.type === made.type ? slot.committed : undefined
    const old = committed?.made
    // React Compiler may have kept it already.
    let isKept =
      old === made ||
      (!isNew &&
        old?.key === made.key &&
        (!!react19 || old.ref === made.ref) &&
        haveSameMembers(made.props, old.props, rules, committed!.rules))
    if (process.env.NODE_ENV !== 'production' && this.skipsNothing) isKept = false

    let standIns: Record<string, Closure> | undefined
    for (const name in rules) {
      const closure = rules[name] === 'method' && (made.props[name] as Closure)
      if (typeof closure !== 'function') continue
      let method = committed?.methods?.[name]
      if (!method || method.isRead) {
        method = createMethod(closure)
        isKept = false
      }
      this.closures.push([((slot.methods ??= {})[name] = method), (method.latest = closure)])
      ;(standIns ??= {})[name] = method.standIn
    }
    if (process.env.NODE_ENV !== 'production' && isKept)
      (this.keptProps ??= new Set()).add(committed!.shown!.props)

    slot.made = made
    slot.rules = rules
    slot.shown = isKept ? committed!.shown! : standIns ? React.cloneElement(made, standIns) : made
    return this.leave(slot, slot.shown)
  }
}
