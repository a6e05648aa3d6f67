/**
 * React gives up the server's HTML when any context changes above a boundary that still waits to
 * hydrate. So while there is one, the provider holds its signals, and the readers inside it later
 * hydrate with the values that the server had.
 */
import { Component, type ReactElement, useSyncExternalStore } from 'react'
import { ignore } from '../core/provide'
import { hasDehydratedBoundary } from '../react-internals'
import type { BridgeSource } from './source'

const neverChanges = (): (() => void) => ignore

/** Calls back during the render, on the server and while the component hydrates. */
export function useOnHydration(callback: () => void): void {
  useSyncExternalStore(neverChanges, ignore, callback)
}

/** A class, since only an instance leads to the tree below it. */
export class Hydration extends Component<{ source: BridgeSource; render: () => ReactElement }> {
  private hasChildren?: boolean

  override componentDidMount(): void {
    this.hasChildren = true
  }

  override render(): ReactElement {
    const { source, render } = this.props
    if (this.hasChildren && source.initial && !hasDehydratedBoundary(this))
      source.initial = undefined
    return render()
  }
}
