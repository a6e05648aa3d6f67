import { AllInOne } from './all-in-one'
import { CounterProvider, RivalProvider } from './providers'
import { Count, Description, Increment, Note, NoteEcho, Rival } from './readers'

/** Under the App Router, this is a server component. */
export function CounterPage({ start }: { start: number }) {
  return (
    <CounterProvider logicArgs={[start]}>
      <RivalProvider>
        <Count />
        <Description />
        <Increment />
        <Note />
        <NoteEcho />
        <Rival />
        <AllInOne />
      </RivalProvider>
    </CounterProvider>
  )
}
