import { useState } from 'react'
import { useSearchParams } from 'react-router'
import type { Drink } from './menu'

/* @bridged */
export function useOrder() {
  const [name, setName] = useState('')
  const [cups, setCups] = useState<Drink[]>([])
  const [searchParams] = useSearchParams()
  const size = searchParams.get('size') === 'large' ? 'large' : 'small'

  // These close over a setter only, so they are methods: reading them never costs a render.
  const add = (drink: Drink) => setCups((current) => [...current, drink])
  const clear = () => setCups([])

  // This closes over `size`, so it is tracked: its readers re-render when the size changes.
  const priceOf = (drink: Drink) => drink.cents + (size === 'large' ? 80 : 0)

  const total = cups.reduce((sum, drink) => sum + priceOf(drink), 0)
  return { name, setName, size, cups, total, add, clear, priceOf }
}
