/** Where a value comes from, as plain data. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Call, type Literal, lineOf } from '../syntax'

/**
 * What may change inside an object that outlives a render. `'state'`: the file shows that
 * something does. `'instance'`: it might, so a function that reads the object is treated as one
 * that reads a ref, while the object itself is tracked by its identity, as a ref is.
 */
export type Hidden = 'state' | 'instance'

/** `what` completes a reason: "count, state on line 4". */
export type Origin = { what: string } & (
  | { type: 'constant' }
  | { type: 'setter' }
  /** `isAssigned`: the hook sets its `current`, which it never does for a DOM ref. */
  | { type: 'ref'; isAssigned?: boolean }
  /** Marked `@method`. */
  | { type: 'method' }
  /** From an in-place hook, or marked `@volatile`. What closes over it is volatile too. */
  | { type: 'volatile' }
  /** Changes behind its identity: `ref.current`, or something that the file mutates. */
  | { type: 'mutable' }
  /** An import, or a constant of the module and the code that defines it. */
  | { type: 'module'; node?: t.Node; hides?: Hidden }
  /** A function of the hook, or an expression that derives one from what it mentions. */
  | { type: 'function'; node: t.Node }
  | { type: 'literal'; node: Literal; binding?: Binding }
  /** A function in a `useCallback` or a `useMemo`. It is steady if its list never renews it. */
  | { type: 'callback'; call: Call; node: t.Node; isSteady: boolean }
  /** Any other memo. `returned` is its result, if it has only one. */
  | {
      type: 'memo'
      call: Call
      returned?: t.Node
      isSteady: boolean
      hides?: Hidden
      binding?: Binding
    }
  /** The result of an unknown hook that was handed these value-returning functions. */
  | { type: 'wrapper'; functions: t.Node[]; usedAs?: 'function' | 'data' }
  /** The array from `useState` and its like. */
  | { type: 'pair'; hook: string; call: Call }
  | {
      type: 'value'
      /** The expressions whose contents it may hold. */
      from: t.Node[]
      source?: 'state' | 'parameter' | 'hook'
      hides?: Hidden
      /** State that starts as an object literal. Its `current` is a field like any other. */
      isRecord?: boolean
      /** Written after the hook has returned, so its value at the `return` says too little. */
      writtenLate?: boolean
      /** A function that is given properties, which `from` does not cover. */
      isDecorated?: boolean
    }
)

export type OriginOf<Type extends Origin['type']> = Extract<Origin, { type: Type }>

export const at = (what: string, node: t.Node): string => `${what} on line ${lineOf(node)}`

export const isFunctionOrigin = (origin: Origin): boolean =>
  origin.type === 'function' ||
  origin.type === 'callback' ||
  origin.type === 'setter' ||
  origin.type === 'method' ||
  (origin.type === 'module' && t.isFunction(origin.node))
