/**
 * What the core needs of React, and React has no public API for. Should any of it change, readers
 * fall back on their listeners: they follow a commit later, and development says so.
 */
import React, { type Context, createContext } from 'react'
import { type ReadContext, getDispatcher, isRendering } from './react-dispatcher'

/** Where React keeps a context's value while it renders: one field for each of two renderers. */
export interface ContextFields {
  _currentValue: unknown
  _currentValue2: unknown
}

/** False on Preact, whose `readContext` does not subscribe, and whose `useContext` is a real hook. */
export const hasContextFields = '_currentValue' in createContext(0)

/**
 * `use(context)`, which React 18 lacks, less its warning inside `useMemo`. That warning is about a
 * subscription that a cached memo would drop, and a reader renews its own in every render.
 */
export const getReadContext = (): ReadContext =>
  (hasContextFields && getDispatcher()?.readContext) || React.useContext

/** Read as a context, it gives the name of the field that the running renderer uses. */
const FIELD_NAMES = { _currentValue: '_currentValue', _currentValue2: '_currentValue2' }

/** Development asks once for each renderer, since DevTools lists each context that a component reads. */
const knownFields = /* @__PURE__ */ new WeakMap<ReadContext, never>()

/**
 * The nearest provider's value, without subscribing the component to it. Only the running
 * renderer's providers count: a `renderToStaticMarkup` inside a render sees none from outside.
 */
export function readOnce<Value>(context: Context<Value>): Value {
  const read = getReadContext()
  if (!hasContextFields) return read(context)
  return context[
    process.env.NODE_ENV === 'production'
      ? (read(FIELD_NAMES as never) as never)
      : (knownFields.get(read) ?? knownFields.set(read, read(FIELD_NAMES as never)).get(read)!)
  ]
}

/** The same from either renderer, which is quicker. The context's default must be `undefined`. */
export const peek = <Value>(context: Context<Value>): Value =>
  ((context as unknown as ContextFields)._currentValue2 ??
    (context as unknown as ContextFields)._currentValue) as Value

/**
 * Replaces the value that the nearest provider gave, without the tree walk that a new `value` prop
 * costs. React puts the outer one back when it leaves that provider or abandons the render, and not
 * when it merely yields.
 */
export function swap(context: object, value: unknown, next: unknown): void {
  for (const field in FIELD_NAMES)
    if (context[field as never] === value) context[field as never] = next as never
}

/** Whether the nearest provider of a context gave this value. */
export const holds = (context: object, value: unknown): boolean =>
  (context as ContextFields)._currentValue === value ||
  (context as ContextFields)._currentValue2 === value

let hasWarned = false

/** Development only. Call it during a render, below a provider that gives `value`. */
export function checkInternals(context: object, value: unknown): void {
  if (hasWarned || (isRendering() && getDispatcher()?.readContext && holds(context, value))) return
  hasWarned = true
  console.warn(
    `[BRIDGED_UNKNOWN_REACT] bridged-hooks does not know the internals of React ${Reflect.get(React, 'version')}, ` +
      'or this is Preact. Readers stay current, but those of a hook may follow a commit after ' +
      "their provider's, and a tagged context may spare none. On React, upgrade bridged-hooks.",
  )
}
