/** The plain data that the analysis gives to the rewrite and to `bridged explain`. */
import type { NodePath } from '@babel/core'
import type { ArrayExpression, Expression, Function, Node } from '@babel/types'
import type { Level, Value } from './solve/value'

/** What to analyse: a hook, or the providers of one context in one component. */
export interface Subject {
  name: string
  /** The function that renders. Without one, the results are tracked key by key at run time. */
  path?: NodePath<Function>
  /** The expressions that it shares. By default, those that it returns. */
  results?: NodePath<Expression>[]
}

export type Kind = 'method' | 'tracked' | 'volatile'

/** What the runtime compares to tell whether a function has changed. */
export type Capture =
  /** `rebuilt`: by its contents, if it has no more entries than this. */
  | { variable: string; rebuilt?: number }
  /** Which of several functions a branch returns under this key. */
  | { branch: number }

/** `rest?.key`, which a later `...rest` puts in a function's place. It goes by its identity. */
export interface Replacement {
  variable: string
  key: string
  level?: Level
}

/** How far a value can change behind its identity. */
interface Impurity {
  level?: Level
  /** For a function: it has no level after all while these variables hold plain data. */
  unlessData?: string[]
}

export type Rule =
  /** Changes with its identity. A component is never wrapped in a Proxy. */
  | ({ type: 'identity'; isComponent?: boolean; isShallow?: boolean } & Impurity)
  /** Changes with its contents, if it has no more entries than `limit`. `level` is theirs. */
  | { type: 'rebuilt'; limit: number; level?: Level }
  /** A function that changes with its captures. */
  | ({ type: 'closure'; captures: Capture[]; replacements?: Replacement[] } & Impurity)
  /** Changes with its members. Readers get a copy, unless it is kept. */
  | { type: 'group'; members: Members; others?: Rule; isKept?: boolean }

/** How one shared value is tracked, and why. */
export interface Verdict {
  kind: Kind
  rule: Rule
  /** The changing variables that it closes over. */
  captures: string[]
  /** Chains that lead from the value to a cause: `['send', 'text, state on line 4']`. */
  chains: string[][]
  /** What follows from the chains, where that is not obvious. */
  note?: string
  /** Tells functions apart across branches. */
  source?: object
  /** The property, element or assignment that gives it. */
  place?: Node
  /** Expressions and methods whose calls must be counted from where they are made. */
  watched?: Node[]
  /** An `action` is a function that gives nothing to show. A value that is `given` may be anything. */
  role?: 'action' | 'function' | 'given'
  isMarked?: boolean
  value?: Value
}

export type Members = Map<string, Verdict>

/** One expression that the subject can share. */
export interface Branch {
  /** The expression, or a bare `return`. */
  node: Node
  /** The keys that are known at compile time. Absent where the result cannot be split. */
  members?: Members
  /** For all other keys, and for a result that has none. */
  others?: Verdict
  tuple?: true | 'maybe'
  /** Readers get the very object: nothing can replace it, or it is a store or an atom. */
  isSteady?: boolean
  value?: Value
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
   * depend on how readers use the key. `unsplit` tells that the keys are not known, and `renewed`
   * that a value is new in each render. `other-files`: a context is provided or read elsewhere.
   */
  code:
    | 'omitted-dependency'
    | 'volatile'
    | 'method'
    | 'foreign-function'
    | 'unsplit'
    | 'renewed'
    | 'other-files'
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

export interface Delivery {
  /** `steadied`: it keeps one identity where Context gives a new one. `wrapped`: a function gets a Proxy. */
  standIn?: 'steadied' | 'wrapped'
  /** The properties or elements that give it. */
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
  /** For each key, how what readers get may differ from the provider's own value, and where it is given. */
  deliveries: Map<string, Delivery>
}

/** When a prop has changed. runtime/component/props.ts has the same list. */
export type PropRule =
  | { type: 'identity' | 'computed' | 'method' }
  /** It goes by its identity after all while `unlessData` hold plain data. */
  | { type: 'volatile'; unlessData?: string[] }
  /** It is volatile after all unless `unlessData` hold plain data. */
  | { type: 'closure'; captures: Capture[]; unlessData?: string[] }
  | { type: 'contents'; limit: number }
  | { type: 'members'; members: Map<string, PropRule> }

export interface PropReport {
  /** All children are `children`, and a spread is `(spread)`. */
  name: string
  kind: Kind
  /** For instance `onPick → selectedId, state on line 4`. */
  reason: string
  /** It is a function that the component writes, so `@method` may spare the element. */
  isFunction: boolean
  /** By a mark of its own, its declaration's or the component's. */
  isMarked: boolean
  /** The attribute, the property or the child. A mark goes before it. */
  node: Node
  /** Absent for the default: by its identity, and changed if it is a live object. */
  rule?: PropRule
}

export interface ElementReport {
  /** As it is written: `div`, `Table` or `Menu.Item`. */
  name: string
  line: number
  props: PropReport[]
  node: Node
  /** The expression of its key. */
  key?: Node
  /** False where some prop is certain to be new in each render. */
  isCompared: boolean
  /** It is a component's, and has methods whose identity must last. */
  hasMethods: boolean
  /** It is the outermost element in a callback, a helper or a loop, so one render can make many. */
  isRepeated: boolean
}

export interface ElementAnalysis {
  /** In source order. */
  elements: ElementReport[]
  /** The calls of local functions that make some of them. */
  helperCalls: Node[]
  /** The dependency lists of those functions that are in a `useCallback`. */
  helperLists: ArrayExpression[]
}
