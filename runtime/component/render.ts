/**
 * One render of a tagged component. React skips an element that is the very object of the last
 * commit, so each element that the body makes is swapped for that one, if nothing in it has changed.
 *
 *     const render = useKeptElements(edition, 'List')
 *     return render.finish(items.map((item) =>
 *       render.keep(render.enter(0, key = item.id), <li key={key}>{render.keep(1, <Icon />)}</li>)))
 *
 * Inner elements are made first, so an outer one finds its children identical to the old ones.
 */
import { type ReactElement, type ReactNode, cloneElement } from 'react'
import { react19 } from '../react-internals'
import type { Closure } from '../split/cell'
import { type Method, createMethod } from './methods'
import { type PropRules, haveSameMembers } from './props'

type Element = ReactElement<Record<string, unknown>> & { ref?: unknown }

/** What one place in the code gave for one key. Each render makes a tree of its own. */
export interface Slot {
  /** The slots of what was made inside it, by their place and key. */
  members?: Map<unknown, Slot>
  /** While it is open: the slot around it, and its counterpart in the last commit. */
  outer?: Slot
  committed?: Slot
  /** How many later slots had the same place and key. */
  repeats?: number
  /** The element as the body made it, and as React got it. */
  made?: Element
  shown?: Element
  rules?: PropRules
  methods?: Record<string, Method>
}

export class Render {
  /** This render's closure for each method. They take effect when it commits. */
  closures: [Method, Closure][] = []
  /** Development only. `skipsNothing` is for the audit, which `hasSkipped` tells where to look. */
  declare skipsNothing?: boolean
  declare hasSkipped?: boolean
  #open: Slot
  #wrap: (result: ReactNode) => ReactNode

  constructor(root: Slot, wrap: (result: ReactNode) => ReactNode) {
    this.#open = root
    this.#wrap = wrap
  }

  /** Opens the slot of a keyed element or of a helper's call, for the elements inside it. */
  enter(place: number, key?: unknown): Slot {
    const outer = this.#open
    const members = (outer.members ??= new Map())
    // React makes a string of a key too, but an object's `toString` is not ours to run.
    let id = key == null || Object(key) === key ? place : `${place} ${key as string}`
    const first = members.get(id)
    if (first) id = `${(first.repeats = (first.repeats ?? 0) + 1)}:${id}`
    const slot: Slot = {
      members: undefined,
      outer,
      committed: outer.committed?.members?.get(id),
      made: undefined,
      shown: undefined,
      rules: undefined,
      methods: undefined,
    }
    members.set(id, slot)
    return (this.#open = slot)
  }

  leave<Value>(slot: Slot, value: Value): Value {
    this.#open = slot.outer!
    slot.outer = slot.committed = undefined
    return value
  }

  /**
   * Gives the last commit's element in place of `made`, if it is unchanged.
   *
   * @param isNew It is known to have changed, and is here only for its methods.
   */
  keep(place: number | Slot, made: Element, rules?: PropRules, isNew?: boolean): Element {
    const slot = typeof place === 'number' ? this.enter(place, made.key) : place
    const { committed } = slot
    const old = committed?.made
    // React Compiler may have kept it already.
    let isKept =
      old === made ||
      (!isNew &&
        old?.type === made.type &&
        old.key === made.key &&
        (!!react19 || old.ref === made.ref) &&
        haveSameMembers(made.props, old.props, rules, committed!.rules))
    if (process.env.NODE_ENV !== 'production' && this.skipsNothing) isKept = false

    let standIns: Record<string, Closure> | undefined
    for (const name in rules) {
      const closure = made.props[name] as Closure
      if (rules[name] !== 'method' || typeof closure !== 'function') continue
      let method = old?.type === made.type && committed!.methods?.[name]
      if (!method || method.isRead) {
        method = createMethod(closure)
        isKept = false
      }
      this.closures.push([((slot.methods ??= {})[name] = method), (method.latest = closure)])
      if (!isKept) standIns = {}
    }
    if (standIns) for (const name in slot.methods) standIns[name] = slot.methods[name]!.standIn
    if (process.env.NODE_ENV !== 'production') this.hasSkipped ||= isKept

    slot.made = made
    slot.rules = rules
    slot.shown = isKept ? committed!.shown! : standIns ? cloneElement(made, standIns) : made
    return this.leave(slot, slot.shown)
  }

  /** Takes what the body returns. */
  finish(result: ReactNode): ReactNode {
    return this.#wrap(result)
  }

  /**
   * The body's closures hold this object, and kept elements hold old closures. Letting go of the
   * slots keeps that from becoming a chain through every render. It also means that a callback
   * that runs late finds no element to reuse.
   */
  release(): void {
    this.#open = {}
    this.#wrap = (result) => result
    this.closures = []
  }
}
