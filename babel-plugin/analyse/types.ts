/** The plain data that the analysis gives to the rewrite and to `bridged explain`. */
import type { Node } from '@babel/types'

export type Kind = 'method' | 'tracked' | 'volatile'

/** What the runtime compares to tell whether a key has changed. */
export type Capture =
  | { variable: string }
  /** `rest?.key`: what a later `...rest` may put in the key's place. */
  | { variable: string; key: string }
  /** Which of several functions a branch returns under this key. */
  | { branch: number }

export type Rule =
  /** Changes with its identity. */
  | { type: 'identity' }
  /** A function that changes with its captures. `isWrapped`: its identity may not follow them. */
  | { type: 'closure'; captures: Capture[]; readsRefs: boolean; isWrapped?: boolean }
  /** Keeps the identity that its author chose. See the runtime's `trackWrapper`. */
  | { type: 'wrapper'; captures: Capture[]; readsRefs?: 'function' | 'any' }
  | { type: 'group'; members: Members }
  | { type: 'volatile' }

/** How one returned value is tracked, and why. */
export interface Verdict {
  kind: Kind
  rule: Rule
  /** The changing variables that it closes over. */
  captures: string[]
  /** Chains that lead from the value to a cause: `['send', 'text, state on line 4']`. */
  chains: string[][]
  /** What follows from the chains, where that is not obvious. */
  note?: string
  hint?: string
  /** Tells functions apart across branches. */
  source?: object
}

export type Members = Map<string, Verdict>

/** One expression that the hook can return. */
export interface Branch {
  /** The expression, or a bare `return`. */
  node: Node
  /** The keys that are known at compile time. Absent where the result cannot be split. */
  members?: Members
  /** For all other keys, and for a result that has none. */
  others?: Verdict
  tuple?: true | 'maybe'
  /** Whether `others` may stand for functions that a split would have made steadier. */
  mayHideFunctions?: boolean
}

export interface KeyReport {
  kind: Kind
  captures: string[]
  /** For instance `submit → send → text, state on line 4`. */
  reason: string
}

export interface Analysis {
  name: string
  line: number
  branches: Branch[]
  /**
   * Every key, over all branches. A member of a group is `actions.reset`, a result that is not
   * split is `(result)`, and the keys of an unknown spread are `(others)`.
   */
  keys: Map<string, KeyReport>
  hints: string[]
}
