/**
 * React gives up the server's HTML when any context changes above a boundary that still waits to
 * hydrate. So while there is one, the provider holds its signals, and the readers inside it later
 * hydrate with the values that the server had.
 */
import { Component, type ReactElement, useSyncExternalStore } from 'react'
import { ignore } from '../core/provide'
import type { BridgeSource } from './source'

/** React's internal tree. If it changes, the signals stay held, and listeners serve. */
interface Fiber {
  child?: Fiber
  sibling?: Fiber
  memoizedState?: { dehydrated?: Node }
}

const neverChanges = (): (() => void) => ignore

/** Calls back during the render, on the server and while the component hydrates. */
export function useOnHydration(callback: () => void): void {
  useSyncExternalStore(neverChanges, ignore, callback)
}

function isWaiting(first: Fiber): boolean {
  const fibers: (Fiber | undefined)[] = [first]
  for (const fiber of fibers) {
    if (fiber?.memoizedState?.dehydrated?.nodeType) return true
    if (fiber) fibers.push(fiber.child, fiber.sibling)
  }
  return false
}

/** A class, since only an instance leads to the tree below it. */
export class Hydration extends Component<{ source: BridgeSource; render: () => ReactElement }> {
  declare _reactInternals?: Fiber

  override render(): ReactElement {
    const { source, render } = this.props
    const child = this._reactInternals?.child
    if (source.initial && child && !isWaiting(child)) source.initial = undefined
    return render()
  }
}
