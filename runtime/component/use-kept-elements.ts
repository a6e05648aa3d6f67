/** The one hook that a tagged component gets. elements.ts says what it does with it. */
// Not by name: a bundler keeps unused named imports of React, in apps that tag no component too.
import React, { type Context, type ReactNode } from 'react'
import { auditor } from '../core/auditor'
import { NearestSource } from '../core/provide'
import type { Source } from '../core/source'
import { getReadContext } from '../react-internals'
import { mutations } from '../split/live'
import { Elements } from './elements'
import type { Slot, Writes } from './slots'

/**
 * One mounted component. It stands in the chain of providers that a `@volatile` component below
 * subscribes to (core/volatile.ts), since that one must render whenever this one does.
 */
interface Instance
  extends Elements, Pick<Source, 'parent' | 'isRawRead' | 'readsWith' | 'sourcesRead'> {
  raw: Context<object>
  /** The value of `raw` in the last commit. */
  version: object
  /** Its outermost slot, and the edition of the code that filled it. */
  rootSlot?: Slot
  filledBy?: object
}

interface Render {
  /** The same object in every render, so React Compiler may cache the calls of its methods. */
  elements: Elements
  /** `elements.keep`, for an element whose methods need each render's closure. No cache can skip it. */
  keep: Elements['keep']
  /** Takes what the body returns. */
  finish: (result: ReactNode) => ReactNode
}

function createState(): [Instance] {
  const instance = new Elements() as Instance
  instance.raw = React.createContext((instance.version = {}))
  // It counts as its own reader, since each of its renders could have reached a component below.
  instance.sourcesRead = new Set([instance as never])
  return [instance]
}

/**
 * For compiled code: starts a render of a tagged component.
 *
 * @param edition New with each run of the module. After Fast Refresh, old elements hold old code.
 */
export function useKeptElements(edition: object, name: string): Render {
  const [[instance], setState] = React.useState(createState)
  mutations.areNoted = true
  instance.parent = React.useContext(NearestSource)
  if (instance.filledBy !== edition) instance.rootSlot = { places: [] }
  instance.filledBy = edition
  // A new value costs React a walk of the tree, so there is none until a component has subscribed.
  const version = instance.isRawRead ? {} : instance.version
  const writes: Writes = (instance.writes = [])
  instance.outer = instance.rootSlot!
  if (process.env.NODE_ENV !== 'production') {
    instance.skipsNothing = auditor?.onTaggedRender(instance)
    instance.keptProps = undefined
    instance.readsWith = getReadContext()
  }

  // Only a commit changes what the next render starts from, so an abandoned one leaves nothing.
  React.useInsertionEffect(() => {
    instance.version = version
    for (const staged of writes) staged.committed = staged.latest
    // An old closure holds its render, and these would lead on to slots that are gone.
    writes.length = 0
    if (process.env.NODE_ENV !== 'production') {
      const rerender = (): void => setState([instance])
      auditor?.onTaggedCommit(instance, { name, keptProps: instance.keptProps, rerender })
    }
  })

  return {
    elements: instance,
    keep: (...args) => instance.keep(...args),
    finish(result) {
      // A callback that runs late, as that of a lazy sequence does, now finds nothing to reuse.
      instance.outer = { places: [] }
      instance.writes = []
      if (Object(result) !== result) return result
      return React.createElement(
        NearestSource.Provider,
        { value: instance as never },
        React.createElement(instance.raw.Provider, { value: version }, result),
      )
    },
  }
}
