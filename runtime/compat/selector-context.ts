import type { ReactElement, ReactNode } from 'react'
import { codedError } from '../bridge/errors'
import { createSourceContext } from '../core/source'
import { constantSource, provideWhole, useWhole } from './whole-value'

/** How far two selections are compared: by `Object.is`, one level down, or at every level. */
export type Comparison = 'shallow' | 'deep1' | 'deepN'

/** Not `value?: Value`, which would let `undefined` through to readers whose type lacks it. */
type ProviderProps<Value> = { value: Value; children?: ReactNode } | { children?: ReactNode }

/** What {@link createContextWithUseSelector} returns. */
export interface SelectorContext<Value> {
  /** Provides `value`, or the default value if the prop is left out. */
  Provider: (props: ProviderProps<Value>) => ReactElement
  /** Gives a part of the value, and re-renders when it differs by `comparison` (`'deepN'`). */
  useSelectorContext: <Selection>(
    selector: (value: Value) => Selection,
    comparison?: Comparison,
  ) => Selection
}

const EQUALITIES = { shallow: 'identity', deep1: 'shallow', deepN: 'deep' } as const

/**
 * A context whose readers select, with the API of context-with-use-selector.
 *
 * Readers get the default value where there is no `Provider`. Each new `value` runs every selector.
 * A comparison looks into plain objects, arrays, Maps, Sets and Dates, and ends on cycles. Functions,
 * refs, DOM nodes, elements and class instances are equal only to themselves.
 *
 * @example
 * const { Provider, useSelectorContext } = createContextWithUseSelector({ name: '', age: 0 })
 * const name = useSelectorContext((person) => person.name)
 */
export function createContextWithUseSelector<Value>(defaultValue: Value): SelectorContext<Value> {
  const context = createSourceContext()
  Object.assign(context, { fallback: constantSource(context, defaultValue) })
  return {
    Provider: (props) =>
      provideWhole(context, 'value' in props ? props.value : defaultValue, props.children),
    useSelectorContext(selector, comparison = 'deepN') {
      if (process.env.NODE_ENV !== 'production') checkComparison(comparison)
      return useWhole(context, selector, EQUALITIES[comparison])
    },
  }
}

function checkComparison(comparison: Comparison): void {
  if (Object.keys(EQUALITIES).includes(comparison)) return
  throw codedError(
    'BRIDGED_EQUALITY',
    `useSelectorContext got the comparison \`${String(comparison)}\`. ` +
      `Pass 'shallow' (Object.is), 'deep1' (one level) or 'deepN' (every level).`,
  )
}
