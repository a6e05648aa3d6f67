/** Compares a component's tree before and after a spared render. */
import { isValidElement } from 'react'
import { isRecord } from '../split/equality'
import { SOURCE } from '../split/own-values'
import { type Fiber, currentOf, hookStatesOf, isComponent, treeOf } from './fibers'
import { type Change, tagOf } from './page'
import { isFromPackage } from './positions'
import { memberOf } from './renew'

interface Held {
  props: Fiber['memoizedProps']
  states: unknown[]
}

interface Effect {
  create: unknown
  deps: unknown[] | null
}

/** How far props are searched for data that changed: `{ items: [{ label }] }` takes three levels. */
const DEPTH = 6

/** A shared value is left alone, since a look at its keys would subscribe to them. */
const isPlain = (value: unknown): value is object =>
  (Array.isArray(value) || isRecord(value)) && !(SOURCE in value)

const isEffect = (state: unknown): state is Effect =>
  isPlain(state) && 'create' in state && 'deps' in state

/** `() => { latest.current = onChange }`, as most packages have. The function that it holds is current anyway. */
const onlyFillsRef = ({ create }: Effect, values: unknown[]): boolean =>
  values.every((value) => typeof value === 'function') &&
  /^(\(\)\s*=>|function\s*\(\))[\s{]*[\w$]+\.current\s*=\s*[\w$]+[\s;}]*$/.test(String(create))

/** `useMemo` and `useCallback` hold `[value, dependencies]`. */
const isMemo = (state: unknown): state is [unknown, unknown[]] =>
  Array.isArray(state) && isPlain(state) && state.length === 2 && Array.isArray(state[1])

export class Comparison {
  #top: Fiber
  #isRenewed: (value: unknown) => boolean
  #held = new Map<Fiber, Held>()
  /** After `finish`: the fibers that were there before too, with what they held. */
  #kept = new Map<Fiber, Held>()
  #tree: Fiber[] = []

  constructor(top: Fiber, isRenewed: (value: unknown) => boolean) {
    this.#top = top
    this.#isRenewed = isRenewed
    for (const fiber of treeOf(top)) {
      this.#held.set(fiber, { props: fiber.memoizedProps, states: hookStatesOf(fiber) })
    }
  }

  /** Call it once the render, and all that its effects set off, has committed. */
  finish(): void {
    const top = currentOf(this.#top)
    this.#tree = top ? treeOf(top) : []
    for (const fiber of this.#tree) {
      const held = this.#held.get(fiber) ?? this.#held.get(fiber.alternate!)
      if (held) this.#kept.set(fiber, held)
    }
  }

  /** The form fields that were given another value. What the user has typed does not count. */
  changedFields(): Change[] {
    return [...this.#kept].flatMap(([{ type, stateNode, memoizedProps }, { props }]) => {
      if (type !== 'input' && type !== 'textarea' && type !== 'select') return []
      const node = stateNode as Node
      return ['value', 'checked']
        .map((name) => ({
          node,
          element: node,
          what: `\`${name}\` of ${tagOf(node)}`,
          before: String(props?.[name]),
          after: String(memoizedProps?.[name]),
        }))
        .filter(({ before, after }) => before !== after)
    })
  }

  /**
   * The components in which an effect ran, each with whether that is news. It is not for an effect
   * with no list, or one that lists an object or function which every render makes anew.
   */
  effects(): [component: Fiber, isNews: boolean][] {
    const derived = new Set<unknown>()
    const isNews = (value: unknown): boolean =>
      this.#isRenewed(value) ||
      derived.has(value) ||
      !(typeof value === 'function' || Array.isArray(value) || isRecord(value))
    const changed = (before: unknown[] | null, after: unknown[] | null): unknown[] =>
      after?.filter((value, index) => !Object.is(value, before?.[index])) ?? []

    return [...this.#kept].flatMap(([fiber, { states }]) =>
      hookStatesOf(fiber).flatMap((state, index): [Fiber, boolean][] => {
        const was = states[index]
        if (state === was) return []
        if (isMemo(state) && isMemo(was) && changed(was[1], state[1]).some(isNews))
          derived.add(state[0])
        if (!isEffect(state) || !isEffect(was)) return []
        const values = changed(was.deps, state.deps)
        return values.length || !state.deps
          ? [[fiber, values.some(isNews) && !onlyFillsRef(state, values)]]
          : []
      }),
    )
  }

  fiberOf({ node, element }: Change): Fiber | undefined {
    const find = (target: Node): Fiber | undefined =>
      this.#tree.find(({ stateNode }) => stateNode === target)
    return find(node) ?? find(element)
  }

  /**
   * The component that brought a change into this fiber. In `<Button>{i18n.t('save')}</Button>`
   * that is not `Button`, which only shows what it is given, but whoever wrote the element.
   *
   * @param mustBeMarkable Passes over a package's components.
   */
  originOf(fiber: Fiber, mustBeMarkable = true): Fiber | undefined {
    for (let at: Fiber | null | undefined = fiber; at; at = at._debugOwner) {
      const current: Fiber | null = this.#kept.has(at) ? at : at.alternate
      const held = current && this.#kept.get(current)
      if (!held || !isComponent(current)) continue
      const isGivenChange = this.#differs(held.props, current.memoizedProps, DEPTH)
      if (!isGivenChange && !(mustBeMarkable && isFromPackage(current, this.#tree[0]!)))
        return current
    }
  }

  #differs(before: unknown, after: unknown, depth: number): boolean {
    if (Object.is(before, after) || !depth) return false
    if (this.#isRenewed(after)) return true
    if (isValidElement(before) && isValidElement(after)) {
      return before.type !== after.type || this.#differs(before.props, after.props, depth - 1)
    }
    if (!isPlain(before) || !isPlain(after)) return typeof after !== 'function'
    return [...Object.keys(before), ...Object.keys(after)].some((key) =>
      this.#differs(memberOf(before, key), memberOf(after, key), depth - 1),
    )
  }
}
