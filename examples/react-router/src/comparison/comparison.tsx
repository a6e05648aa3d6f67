import { useEffect } from 'react'
import { Cafe } from '../cafe/cafe'
import { Cafe as ContextCafe } from '../cafe/cafe?context'
import { OrderProvider } from '../cafe/order-provider'
import { mirrorPanels } from './mirror'
import { OrderContextProvider } from './order-context'
import { Panel } from './panel'

export function Comparison() {
  useEffect(() => mirrorPanels(), [])
  return (
    <main>
      <h1>One hook, shared two ways</h1>
      <p className="lead">
        Type a name or add a drink on either side, and the other side follows. Each box is a
        component: it flashes and counts when it re-renders.
      </p>
      <div className="panels">
        <Panel title="Context" code="useContext(OrderContext)">
          <OrderContextProvider>
            <ContextCafe />
          </OrderContextProvider>
        </Panel>
        <Panel title="Bridged" code="/* @bridged */ useOrder()">
          <OrderProvider>
            <Cafe />
          </OrderProvider>
        </Panel>
      </div>
    </main>
  )
}
