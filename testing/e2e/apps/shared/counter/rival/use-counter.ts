import { useState } from 'react'

// The hook and its file have the same names as the ones a folder up.
/* @bridged */
export function useCounter() {
  const [count, setCount] = useState(100)
  return { count, title: 'rival', decrement: () => setCount((current) => current - 1) }
}
