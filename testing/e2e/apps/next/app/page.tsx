import { CounterPage } from '../counter/counter-page'
import { Configured } from '../features/configured'
import { Memoised } from '../features/memoised'

export default function Page() {
  return (
    <>
      <CounterPage start={5} />
      <Configured />
      <Memoised />
    </>
  )
}
