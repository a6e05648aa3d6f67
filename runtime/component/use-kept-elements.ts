/** The one hook that a tagged component gets. render.ts says what it does with it. */
// Not by name: a bundler keeps unused named imports of React, in apps that tag no component too.
import React, { type Context } from 'react'
import { auditor } from '../core/auditor'
import { NearestSource } from '../core/provide'
import type { Source } from '../core/source'
import { mutations } from '../split/live'
import { Render } from './render'
import { type Slot, closeSlot } from './slots'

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
}

const createState = (): [Instance] => [{ raw: React.createContext({}), version: {} }]

/**
 * For compiled code: starts a render of a tagged component.
 *
 * @param edition New with each run of the module. After Fast Refresh, old elements hold old code.
 */
export function useKeptElements(edition: object, name: string): Render {
  const [[instance], setState] = React.useState(createState)
  mutations.areNoted = true
  instance.parent = React.useContext(NearestSource)
  // A new value costs React a walk of the tree, so there is none until a component has subscribed.
  const version = instance.isRawRead ? {} : instance.version
  const render = new Render()
  const { closures } = render
  const root: Slot = (render.outer = {
    committed: instance.edition === edition ? instance.committed : undefined,
    cursor: 0,
  })
  render.finish = (result) => {
    // Kept elements hold old closures, and those hold their `render`. If that held its slots, they
    // would form a chain through every render. A callback that runs late now finds nothing to reuse.
    Object.assign(render, { outer: {}, closures: [], finish: (late: unknown) => late })
    if (Object(result) !== result) return result
    const signal = React.createElement(instance.raw.Provider, { value: version }, result)
    return React.createElement(NearestSource.Provider, { value: instance as never }, signal)
  }
  if (process.env.NODE_ENV !== 'production') render.skipsNothing = auditor?.onTaggedRender(instance)

  // Only a commit changes what the next render starts from, so an abandoned one leaves nothing.
  React.useInsertionEffect(() => {
    closeSlot(root)
    instance.committed = root
    instance.version = version
    instance.edition = edition
    for (const [method, closure] of closures) method.closure = closure
    if (process.env.NODE_ENV !== 'production') {
      const rerender = (): void => setState([instance])
      auditor?.onTaggedCommit(instance, { name, keptProps: render.keptProps, rerender })
    }
  })
  return render
}
