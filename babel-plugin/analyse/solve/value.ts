/** What a value is, as plain data. */
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { lineOf } from '../../syntax'

/**
 * How a value can change behind its identity, from the least to the most. A join takes the later.
 *
 *     unseen      made by code in another file, so a function may answer differently
 *     foreign     from another hook, which may also render for a change inside a live object
 *     mutable     changed in place, or holding a function that is impure
 *     volatile    marked so
 */
export const LEVELS = ['unseen', 'foreign', 'mutable', 'volatile'] as const
export type Level = (typeof LEVELS)[number]

export interface Value {
  /**
   * A `pair` is the array from `useState` and its like. A `memo` is from `useMemo` or `useCallback`.
   * What is `given` is a parameter, an import or another hook's result.
   */
  type:
    'primitive' | 'function' | 'literal' | 'ref' | 'pair' | 'state' | 'memo' | 'given' | 'computed'
  /** Completes a reason: "count, state on line 4". */
  what: string
  /** The literal, the hook's call, or what a function follows from. React's own have no code. */
  node?: t.Node
  /** How it changes of itself, whatever it holds. */
  level?: Level
  /** The expressions whose contents it may hold, and the function that makes it. */
  from?: t.Node[]
  maker?: t.Node
  /** It is one of these. */
  arms?: t.Node[]
  /** It has one identity for as long as the provider lives. */
  isSteady?: boolean
  /** It is built anew in each render, at least where it has no more entries than this. */
  rebuilt?: number
  /** The variable, or a ref's `current`, is written after the render. */
  isWrittenLate?: boolean
  /** It is `mutable` because this file is seen to change it in place. */
  isMutated?: boolean
  /** It is destructured from a parameter. */
  isProp?: boolean
  /** The first variable that names it. */
  binding?: Binding
  mark?: 'method' | 'volatile'
  /** Its mark is `@volatile shallow`. */
  isShallow?: boolean
}

export const at = (what: string, node: t.Node): string => `${what} on line ${lineOf(node)}`

/** The file shows it to be a primitive, or a list or record that it builds. */
export const isData = ({ type, rebuilt }: Value): boolean =>
  type === 'primitive' || rebuilt === Infinity

/** It has the fields that its copies set. V8 is many times slower to add a field to a copy than to replace one. */
export const computed = (from: t.Node[], what: string): Value => ({
  type: 'computed',
  from,
  what,
  level: undefined,
  node: undefined,
  arms: undefined,
  rebuilt: undefined,
  binding: undefined,
})

export const mutated = (what: string): Value => ({
  type: 'computed',
  level: 'mutable',
  isMutated: true,
  what,
})

/** How much of a value that is one of these can be compared by its contents. */
export function rebuiltAmong(arms: Value[]): number | undefined {
  const built = arms.filter(({ rebuilt }) => rebuilt !== undefined)
  const others = arms.filter(({ rebuilt, type }) => rebuilt === undefined && type !== 'primitive')
  if (built.length === 0) return
  const limit = Math.max(...built.map((arm) => (others.length > 0 ? sizeOf(arm) : arm.rebuilt!)))
  // A memo's identity is its author's choice.
  return limit > 0 && others.some(({ type }) => type === 'memo') ? undefined : limit
}

function sizeOf({ type, node, rebuilt }: Value): number {
  const items = type === 'literal' && itemsOf(node!)
  return items && items.every((item) => item?.type !== 'SpreadElement') ? items.length : rebuilt!
}

export const itemsOf = (literal: t.Node): (t.Node | null)[] =>
  'elements' in literal ? literal.elements : (literal as t.ObjectExpression).properties

export const isAccessor = (node: t.Node | null): node is t.ObjectMethod =>
  node?.type === 'ObjectMethod' && node.kind !== 'method'
