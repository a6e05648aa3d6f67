import { BasketProvider } from './basket-context'
import { BasketControls, BasketCount, BasketDescription } from './basket-readers'
import { BasketSummary } from './basket-summary'

/** Under the App Router, this is a server component, on which the tag must do no harm. */
/* @bridged */
export function BasketPage() {
  return (
    <BasketProvider start={2}>
      <section>
        <BasketDescription />
        <BasketControls />
        <BasketCount />
        <BasketSummary />
      </section>
    </BasketProvider>
  )
}
