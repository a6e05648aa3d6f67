import {
  ViewTransition,
  memo,
  startTransition,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useState,
  useTransition,
} from 'react'
import { createRoot } from 'react-dom/client'
import { checkInto, clickDuringRender, counts, probe } from './probe'
import { subjects } from './subjects'

const READERS = 10

const query = new URLSearchParams(location.search)
const { Provider, useCounter } = subjects[query.get('subject')!]!
const isDeferred = query.get('hook') === 'useDeferredValue'

function useCount(): number {
  const { count } = useCounter()
  const deferred = useDeferredValue(isDeferred ? count : 0)
  const shown = isDeferred ? deferred : count
  useLayoutEffect(() => checkInto(probe.tornCommits))
  return shown
}

/** Outlasts React's 5 ms slice, so a sliced render yields after each one. */
const SlowReader = memo(function SlowReader() {
  const count = useCount()
  probe.unfinished++
  probe.onSlowRender?.()
  useLayoutEffect(() => void (probe.unfinished = 0))
  const end = performance.now() + 8
  while (performance.now() < end);
  return <li className="count">{count}</li>
})

const slowReaders = () => Array.from({ length: READERS }, (_, key) => <SlowReader key={key} />)

// React has no other work in here, so it does not come by the readers as the provider renders.
const MemoisedList = memo(slowReaders)

const Animated = memo(function Animated() {
  const onEnter = () => void probe.animations++
  return (
    useCounter().count > 10 && (
      <ViewTransition onEnter={onEnter}>
        <li>new</li>
      </ViewTransition>
    )
  )
})

const LISTS = { memoised: MemoisedList, plain: slowReaders, animated: memo(() => <Animated />) }
const List = LISTS[query.get('list') as keyof typeof LISTS]

/** Urgent state that has nothing to do with the counter. */
function Note() {
  const [note, setNote] = useState('')
  return (
    <button id="note" onClick={() => setNote('written')}>
      {note}
    </button>
  )
}

function Main() {
  const { increment, double } = useCounter()
  const count = useCount()
  const [, startPending] = useTransition()
  const [wanted, setWanted] = useState(false)
  const deferredWanted = useDeferredValue(wanted)
  const isShown = isDeferred ? deferredWanted : wanted
  // With useDeferredValue, updates are urgent and the readers put off the work themselves.
  const later = (update: () => void) => () => (isDeferred ? update() : startPending(update))
  useEffect(() => checkInto(probe.tornEffects))

  return (
    <main>
      <button id="toggle" onClick={later(() => setWanted(!wanted))} />
      <button id="increment-later" onClick={later(increment)} />
      <button id="increment" onClick={increment} />
      <button id="increment-quietly" onClick={() => startTransition(increment)} />
      <button id="double" onClick={double} />
      <Note />
      <h1 className="count">{count}</h1>
      <ul>{isShown && <List />}</ul>
    </main>
  )
}

Object.assign(window, { probe, counts, clickDuringRender })
createRoot(document.getElementById('root')!).render(
  <Provider>
    <Main />
  </Provider>,
)
