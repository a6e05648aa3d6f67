import { bridgeOf } from 'bridged-hooks'
import { type ComponentType, Fragment, type ReactNode, useEffect, useReducer } from 'react'
import { useCounter } from './counter'
import * as tagged from './counter-context'
import * as plain from './counter-context?plain'
import { probe } from './probe'

type Counter = ReturnType<typeof useCounter>

export interface Subject {
  Provider: ComponentType<{ children: ReactNode }>
  useCounter(): Counter
}

const listeners = new Set<() => void>()
const mutable: Counter = {
  count: 10,
  increment: () => write(mutable.count + 1),
  double: () => write(mutable.count * 2),
}

let isAnnounced = true

function announce(): void {
  if (isAnnounced || probe.unfinished) return
  isAnnounced = true
  for (const listener of listeners) listener()
}

function write(count: number): void {
  mutable.count = count
  isAnnounced = false
  announce()
}

/** Wrong on purpose: it can change during a render, and tells its readers only afterwards. */
function useMutableCounter(): Counter {
  const [, rerender] = useReducer(() => ({}), {})
  useEffect(announce)
  useEffect(() => {
    listeners.add(rerender)
    return () => void listeners.delete(rerender)
  }, [])
  return { ...mutable }
}

export const subjects: Record<string, Subject> = {
  context: plain,
  tagged,
  default: { Provider: bridgeOf(useCounter).StoreProvider, useCounter },
  listeners: { Provider: bridgeOf(useCounter, { concurrent: false }).StoreProvider, useCounter },
  tearing: { Provider: Fragment, useCounter: useMutableCounter },
}
