/** What a value is, as plain data. */
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { type Call, type Literal, lineOf } from '../../syntax'
import type { Level } from '../types'

interface Common {
  /** Completes a reason: "count, state on line 4". */
  what: string
  /** It has one identity for as long as the provider lives. */
  isSteady?: boolean
  /** It is built anew in each render, at least where it has no more entries than this. */
  rebuilt?: number
  /** The expressions whose contents it may hold. */
  from?: t.Node[]
  /** The first variable that names it. */
  binding?: Binding
}

export type Value = Common &
  (
    | { type: 'primitive' | 'setter' }
    | { type: 'ref'; isAssigned?: boolean }
    /** Marked `@method`. It may be data all the same: `const [on, flip] = useFlag()`. */
    | { type: 'method'; isFunction: boolean }
    /** A function, or an expression that derives one from what it mentions. */
    | { type: 'function'; node: t.Node }
    | { type: 'literal'; node: Literal }
    /** `useMemo` or `useCallback`. `results` are the expressions that it may keep. */
    | { type: 'memo'; call: Call; results: t.Node[]; maker?: t.Node }
    /** The array from `useState` and its like. */
    | { type: 'pair'; hook: string; call: Call }
    | {
        type: 'other'
        source: 'state' | 'prop' | 'hook' | 'import' | 'code'
        /** How it changes of itself, whatever it holds. */
        level?: Level
        /** For state: the function that gives its first value. */
        maker?: t.Node
        /** It is one of these. */
        arms?: t.Node[]
        /** Written after the render, so its value at the result says too little. */
        isWrittenLate?: boolean
      }
  )

export type ValueOf<Type extends Value['type']> = Extract<Value, { type: Type }>

export const at = (what: string, node: t.Node): string => `${what} on line ${lineOf(node)}`

export const computed = (from: t.Node[], what: string): ValueOf<'other'> => ({
  type: 'other',
  source: 'code',
  from,
  what,
})

/** How much of a value that is one of these can be compared by its contents. */
export function rebuiltAmong(arms: Value[]): number | undefined {
  const built = arms.filter(({ rebuilt }) => rebuilt !== undefined)
  if (built.length === 0) return
  const limit = Math.max(...built.map(sizeOf))
  if (arms.every((arm) => arm.type === 'primitive' || built.includes(arm))) {
    return Math.max(...built.map(({ rebuilt }) => rebuilt!))
  }
  // A memo's identity is its author's choice.
  return limit > 0 && arms.some(({ type }) => type === 'memo') ? undefined : limit
}

function sizeOf(value: Value): number {
  if (value.type !== 'literal') return value.rebuilt!
  const items = 'elements' in value.node ? value.node.elements : value.node.properties
  return items.some((item) => item?.type === 'SpreadElement') ? Infinity : items.length
}
