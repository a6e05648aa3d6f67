/** The one hook that a tagged component gets. render.ts says what it does with it. */
import {
  type Context,
  type ReactNode,
  createContext,
  createElement,
  useContext,
  useInsertionEffect,
  useState,
} from 'react'
import { NearestSource } from '../core/provide'
import type { Source } from '../core/source'
import { Render, type Slot } from './render'

/**
 * One mounted component. It stands in the chain of providers that a `@volatile` component below
 * subscribes to (core/volatile.ts), since that one must render whenever this one does.
 */
interface Instance extends Pick<Source, 'parent' | 'isRawRead'> {
  raw: Context<object>
  /** Of the last commit: the value of `raw`, the slots, and the code that filled them. */
  version: object
  committed?: Slot
  edition?: object
  /** Development only. */
  skipsNothing?: boolean
}

/** A commit of a tagged component that skipped an element. */
export interface Skip {
  name: string
  /** The same object for as long as the component is mounted. */
  instance: object
  /** Schedules one render of it in which every element is new. */
  renderInFull(): void
}

/** Development only. `onSkip` is called inside an insertion effect, so it must not set state. */
export const auditing: { onSkip?: (skip: Skip) => void } = {}

const createState = (): [Instance] => [{ raw: createContext({}), version: {} }]

/**
 * For compiled code: starts a render of a tagged component.
 *
 * @param edition New with each run of the module. After Fast Refresh, old elements hold old code.
 */
export function useKeptElements(edition: object, name: string): Render {
  const [[instance], setState] = useState(createState)
  instance.parent = useContext(NearestSource)
  // A new value costs React a walk of the tree, so there is none until a component has subscribed.
  const version = instance.isRawRead ? {} : instance.version
  const root: Slot = { committed: instance.edition === edition ? instance.committed : undefined }

  const render = new Render(root, (result): ReactNode => {
    render.release()
    if (Object(result) !== result) return result
    const signal = createElement(instance.raw.Provider, { value: version }, result)
    return createElement(NearestSource.Provider, { value: instance as never }, signal)
  })
  const { closures } = render
  if (process.env.NODE_ENV !== 'production') render.skipsNothing = instance.skipsNothing

  // Only a commit changes what the next render starts from, so an abandoned one leaves nothing.
  useInsertionEffect(() => {
    root.committed = undefined
    instance.committed = root
    instance.version = version
    instance.edition = edition
    for (const [method, closure] of closures) method.closure = closure
    if (process.env.NODE_ENV !== 'production') {
      if (render.skipsNothing) instance.skipsNothing = false
      const renderInFull = (): void => {
        instance.skipsNothing = true
        setState([instance])
      }
      if (render.hasSkipped) auditing.onSkip?.({ name, instance, renderInFull })
    }
  })
  return render
}
