import { BasketProvider } from './basket-context'
import { BasketControls, BasketCount, BasketDescription } from './basket-readers'

/** Under the App Router, this is a server component. */
export function BasketPage() {
  return (
    <BasketProvider start={2}>
      <section>
        <BasketDescription />
        <BasketControls />
        <BasketCount />
      </section>
    </BasketProvider>
  )
}
