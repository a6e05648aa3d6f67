import { createContext, type ReactNode, useContext } from 'react'
import { useOrder as usePlainOrder } from '../cafe/use-order?plain'

type Order = ReturnType<typeof usePlainOrder>

const OrderContext = createContext<Order | null>(null)

export function OrderContextProvider({ children }: { children: ReactNode }) {
  return <OrderContext value={usePlainOrder()}>{children}</OrderContext>
}

export function useOrder(): Order {
  const order = useContext(OrderContext)
  if (!order) throw new Error('useOrder needs an <OrderContextProvider> above it.')
  return order
}
