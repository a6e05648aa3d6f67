import Head from 'next/head'
import { BasketPage } from '../context/basket-page'
import { CounterPage } from '../counter/counter-page'
import { Configured } from '../features/configured'

export const getServerSideProps = async () => ({ props: { start: 5 } })

export default function Page({ start }: { start: number }) {
  return (
    <>
      <Head>
        <link rel="icon" href="data:," />
      </Head>
      <CounterPage start={start} />
      <BasketPage />
      <Configured />
    </>
  )
}
