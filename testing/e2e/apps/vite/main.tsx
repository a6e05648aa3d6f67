import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { BasketPage } from './context/basket-page'
import { CounterPage } from './counter/counter-page'

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <CounterPage start={5} />
    <BasketPage />
  </StrictMode>,
)
