import { useState } from 'react'

/* @bridged */
export function useCounter(start = 0) {
  const [count, setCount] = useState(start)
  const [note, setNote] = useState('')
  const increment = () => setCount((current) => current + 1)
  const describe = () => `count is ${count}`
  return { count, note, setNote, increment, describe }
}
