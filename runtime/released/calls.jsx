import { createContext, useContext, useMemo, useRef, useState } from 'react'
import {
  watchCalls as _watchCalls,
  trackWrites as _trackWrites,
  trackAnswers as _trackAnswers,
  trackKept as _trackKept,
  trackCalls as _trackCalls,
  trackForeign as _trackForeign,
  trackMutable as _trackMutable,
  TrackedProvider,
  useTrackedContext,
  createHookBridge as _createHookBridge,
} from 'bridged-hooks'
const _useJournalBridge = /*#__PURE__*/ _createHookBridge({
  useStoreLogic: useJournalLogic,
  hook: useJournal,
  name: 'useJournal',
})
function createCounter() {
  let count = 0
  return {
    bump: () => count++,
    get: () => count,
  }
}
const Journal = createContext(null)
export function JournalProvider({ Row, children }) {
  const [title, setTitle] = useState('a')
  const [added, setAdded] = useState(0)
  const [counter] = useState(createCounter)
  const ids = useRef(0)
  const log = useMemo(() => {
    const lines = []
    return {
      write: _watchCalls((line) => lines.push(line)),
      size: _watchCalls(() => lines.length),
    }
  }, [])
  const add = (line) => {
    log.write(line)
    counter.bump()
    setAdded(added + 1)
  }
  const nextId = () => title + ids.current++
  const describe = () => title + ids.current
  return (
    <TrackedProvider
      context={Journal}
      name={'Journal'}
      split={{
        result: {
          title,
          setTitle,
          added,
          log,
          add,
          nextId,
          describe,
          Row,
          count: counter.get,
        },
        tracked: {
          title: true,
          added: true,
          log: _trackKept({
            write: _trackWrites,
            size: _trackAnswers,
          }),
          add: [added],
          nextId: _trackCalls([title], true),
          describe: _trackCalls([title]),
          Row: typeof Row === 'function' || _trackForeign,
          count: _trackMutable,
        },
        methods: {
          setTitle: true,
        },
        literal: true,
      }}
    >
      {children}
    </TrackedProvider>
  )
}
export const useJournalContext = () => useTrackedContext(Journal)
export function useJournal(...args) {
  return _useJournalBridge.useShared(args)
}
function useJournalLogic(Row) {
  const [title, setTitle] = useState('a')
  const [added, setAdded] = useState(0)
  const [counter] = useState(createCounter)
  const ids = useRef(0)
  const log = useMemo(() => {
    const lines = []
    return {
      write: _watchCalls((line) => lines.push(line)),
      size: _watchCalls(() => lines.length),
    }
  }, [])
  const add = (line) => {
    log.write(line)
    counter.bump()
    setAdded(added + 1)
  }
  const nextId = () => title + ids.current++
  const describe = () => title + ids.current
  return {
    result: {
      title,
      setTitle,
      added,
      log,
      add,
      nextId,
      describe,
      Row,
      count: counter.get,
    },
    tracked: {
      title: true,
      added: true,
      log: _trackKept({
        write: _trackWrites,
        size: _trackAnswers,
      }),
      add: [added],
      nextId: _trackCalls([title], true),
      describe: _trackCalls([title]),
      Row: true,
      count: _trackMutable,
    },
    methods: {
      setTitle: true,
    },
    literal: true,
  }
}
