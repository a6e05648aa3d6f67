import { useState } from 'react'

/* @bridged */
export function useCounter(start = 0) {
  const [count, setCount] = useState(start)
  const increment = () => setCount((current) => current + 1)
  const isAbove = (limit: number) => count > limit
  return { count, increment, isAbove }
}
