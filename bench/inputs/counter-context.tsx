import { type ReactNode, createContext, useContext, useState } from 'react'

/* @bridged */
const CounterContext = createContext<object | null>(null)

export function CounterProvider({ children }: { children: ReactNode }) {
  const [count, setCount] = useState(0)
  const increment = () => setCount((current) => current + 1)
  const isAbove = (limit: number) => count > limit
  return <CounterContext value={{ count, increment, isAbove }}>{children}</CounterContext>
}

export const useCounter = () => useContext(CounterContext)
