import { BasketPage } from '../context/basket-page'
import { CounterPage } from '../counter/counter-page'
import { Configured } from '../features/configured'
import { Memoised } from '../features/memoised'
import { PageProvider, Pager } from '../features/pager'
import { PAGE_SIZE } from '../features/use-page'

export default function Page() {
  return (
    <>
      <CounterPage start={5} />
      <BasketPage />
      <Configured />
      <Memoised />
      <PageProvider>
        <p id="page-size">{PAGE_SIZE}</p>
        <Pager />
      </PageProvider>
    </>
  )
}
