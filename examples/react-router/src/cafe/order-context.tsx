import { createContext, type ReactNode, useContext, useState } from 'react'
import { useSearchParams } from 'react-router'
import type { Drink } from './menu'

interface Order {
  name: string
  size: 'small' | 'large'
  cups: Drink[]
  total: number
  setName: (name: string) => void
  add: (drink: Drink) => void
  clear: () => void
  priceOf: (drink: Drink) => number
}

/* @bridged */
const OrderContext = createContext<Order | null>(null)

export function OrderProvider({ children }: { children: ReactNode }) {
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
  return (
    <OrderContext.Provider value={{ name, size, cups, total, setName, add, clear, priceOf }}>
      {children}
    </OrderContext.Provider>
  )
}

export function useOrder() {
  const order = useContext(OrderContext)
  if (!order) throw new Error('useOrder needs an <OrderProvider> above it.')
  return order
}
