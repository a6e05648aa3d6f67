import { type ReactNode, createContext, useContext, useState } from 'react'

/* @bridged */
const CounterContext = createContext<{ count: number; increment(): void; double(): void }>(null!)

export function Provider({ children }: { children: ReactNode }) {
  const [count, setCount] = useState(10)
  const increment = () => setCount((value) => value + 1)
  const double = () => setCount((value) => value * 2)
  return <CounterContext value={{ count, increment, double }}>{children}</CounterContext>
}

export const useCounter = () => useContext(CounterContext)
