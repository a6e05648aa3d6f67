import { useState } from 'react'

/* @bridged */
export function useCounter() {
  const [count, setCount] = useState(10)
  const increment = () => setCount((value) => value + 1)
  const double = () => setCount((value) => value * 2)
  return { count, increment, double }
}
