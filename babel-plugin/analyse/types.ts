/** The plain data that the analysis gives to the rewrite and to `bridged explain`. */
import type { NodePath } from '@babel/core'
import type { Expression, Function, Node } from '@babel/types'

/** What to analyse: a hook, or the providers of one context in one component. */
export interface Subject {
  name: string
  /** The function that renders. Without one, the results are tracked key by key at run time. */
  path?: NodePath<Function>
  /** The expressions that it shares. By default, those that it returns. */
  results?: NodePath<Expression>[]
}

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
  /** The property or element that gives it. */
  place?: Node
  mayBeFunction?: boolean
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

export interface Hint {
  /**
   * `omitted-dependency` and `volatile` follow from the file alone. `method` and `foreign-function`
   * depend on how readers use the key. `unsplit` tells that the keys are not known.
   */
  code: 'omitted-dependency' | 'volatile' | 'method' | 'foreign-function' | 'unsplit'
  message: string
  key?: string
  /** What it is about. Its `loc`, `start` and `end` give the place. */
  node: Node
  /** Replaces the source from `start` to `end`. Given only where that is safe for every reader. */
  edit?: { description: string; start: number; end: number; text: string }
}

/** A key that holds a function, or may, and whose readers `@method` saves from re-rendering. */
export interface Markable {
  /** False where the file cannot tell, as for a value from another hook. */
  isFunction: boolean
  isMarked: boolean
  /** The nodes before which the mark goes: one for each place that gives the key. */
  nodes: Node[]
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
  /** The messages of `advice`. */
  hints: string[]
  advice: Hint[]
  /** By the names of `keys`. */
  markable: Map<string, Markable>
}
