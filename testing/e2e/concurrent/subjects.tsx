import { bridgeOf } from 'bridged-hooks'
import {
  type ComponentType,
  Fragment,
  type ReactNode,
  createContext,
  useContext,
  useEffect,
  useReducer,
  useState,
} from 'react'
import { useCounter } from './counter'
import { probe } from './probe'

type Counter = ReturnType<typeof useCounter>

export interface Subject {
  Provider: ComponentType<{ children: ReactNode }>
  useCounter(): Counter
}

const CounterContext = createContext<Counter>(null!)

function ContextProvider({ children }: { children: ReactNode }) {
  const [count, setCount] = useState(10)
  const increment = () => setCount((value) => value + 1)
  const double = () => setCount((value) => value * 2)
  return <CounterContext value={{ count, increment, double }}>{children}</CounterContext>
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
  context: { Provider: ContextProvider, useCounter: () => useContext(CounterContext) },
  default: { Provider: bridgeOf(useCounter).StoreProvider, useCounter },
  concurrent: { Provider: bridgeOf(useCounter, { concurrent: true }).StoreProvider, useCounter },
  tearing: { Provider: Fragment, useCounter: useMutableCounter },
}
