/* eslint-disable @typescript-eslint/no-explicit-any -- each test shares a value of its own shape */
import { render } from '@testing-library/react'
import type { ReactNode } from 'react'
import { bridgeOf } from '../runtime'
import { loadModule } from './load-module'

const { useEcho } = loadModule('/* @bridged */ export const useEcho = (value) => value')

/** A compiled hook that returns its argument, and its bridge. */
export const useShared: () => any = useEcho
export const echo = bridgeOf(useEcho as (value: any) => any)

/** Shares `value` with `children`, and gives a function that shares another in its place. */
export function shareValue(value: unknown, children: ReactNode): (next: unknown) => void {
  const tree = (shared: unknown) => (
    <echo.StoreProvider logicArgs={[shared]}>{children}</echo.StoreProvider>
  )
  const { rerender } = render(tree(value))
  return (next) => rerender(tree(next))
}
