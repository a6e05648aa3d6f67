'use client'

import { createContext, type ReactNode, useContext, useState } from 'react'

interface Basket {
  count: number
  label: string
  add: () => void
  describe: () => string
  setLabel: (label: string) => void
}

/* @bridged */
export const BasketContext = createContext<Basket | null>(null)

export function BasketProvider({ start, children }: { start: number; children: ReactNode }) {
  const [count, setCount] = useState(start)
  const [label, setLabel] = useState('')
  const add = () => setCount((current) => current + 1)
  const describe = () => `basket holds ${count}`
  return (
    <BasketContext.Provider value={{ count, label, add, describe, setLabel }}>
      {children}
    </BasketContext.Provider>
  )
}

export function useBasket() {
  const basket = useContext(BasketContext)
  if (!basket) throw new Error('No basket')
  return basket
}
