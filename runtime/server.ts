/**
 * What compiled code imports, as a server component sees it: through the `react-server` export condition.
 *
 * A compiled file makes its bridges as it loads, and a server may not call a client module. A plain
 * hook does nothing until it is called, so a server component can import a constant that stands
 * beside one. With these bridges, which only refuse to run, the same holds for a shared hook.
 */
import { createElement, type ElementType, type ReactElement, type ReactNode } from 'react'
import { codedError } from './bridge/errors'

export { contextOf, spreadProps } from './context/compiled'
export * from './split'

function refuse(name = 'A shared hook'): never {
  throw codedError(
    'BRIDGED_SERVER_COMPONENT',
    `${name} was used in a server component, which has no state. ` +
      "Read it in a client component, and export its provider from a 'use client' file.",
  )
}

function inertBridge(name: string | undefined): object {
  const member = (): never => refuse(name && `\`${name}\``)
  return {
    StoreProvider: member,
    ValueProvider: member,
    useBridged: member,
    useOptionalBridged: member,
    useBridgedStore: member,
    useShared: member,
  }
}

export const createHookBridge = (options: { name?: string }): object => inertBridge(options.name)

export const bridgeOf = (hook: { name?: string } | undefined): object => inertBridge(hook?.name)

export const useTrackedContext = (): never => refuse('A tagged context')

export const useTrackedReader = useTrackedContext

/** A server component renders once, so `@volatile` has nothing to do there. */
export const enterVolatile = (): boolean => false

export const leaveVolatile = (): void => {}

export const markCallerVolatile = (): void => {}

/** Nor has a tagged one an earlier render whose elements it could keep. */
export function useKeptElements(): object {
  const second = (_: unknown, value: unknown): unknown => value
  return {
    elements: { enter: (): void => {}, leave: second, keep: second },
    keep: second,
    finish: (result: unknown) => result,
  }
}

/** A server can provide a client's context, with a value that it sends whole. */
export function TrackedProvider(props: {
  context: ElementType
  split: { result: unknown }
  children?: ReactNode
}): ReactElement {
  return createElement(props.context, { value: props.split.result }, props.children)
}
