import { useCallback, useMemo, useRef, useState } from 'react'
import {
  createHookBridge as _createHookBridge,
  trackWrapper as _trackWrapper,
  trackRefs as _trackRefs,
  trackVolatile as _trackVolatile,
  trackGroup as _trackGroup,
} from 'bridged-hooks'
const _useNotesBridge = /*#__PURE__*/ _createHookBridge({
  useStoreLogic: useNotesLogic,
  hook: useNotes,
  name: 'useNotes',
})
export function useNotes(...args) {
  return _useNotesBridge.useShared(args)
}
function useNotesLogic(owner) {
  const [notes, setNotes] = useState([])
  const last = useRef('')
  const log = useMemo(() => [], [])
  const count = useCallback(() => notes.length, [notes])
  const has = useCallback((note) => notes.includes(note) || last.current === note, [notes])
  const add = (note) => {
    last.current = note
    log.push(note)
    setNotes((all) => [...all, note])
  }
  return {
    result: {
      owner,
      notes,
      count,
      has,
      add,
      first: () => notes[0],
      getLast: () => last.current,
      actions: {
        clear: () => setNotes([]),
      },
      /* @volatile */
      log,
    },
    tracked: {
      owner: true,
      notes: true,
      count: true,
      has: _trackWrapper([], 'function'),
      add: _trackRefs([log]),
      first: [notes],
      log: _trackVolatile,
    },
    methods: {
      getLast: _trackRefs([]),
      actions: _trackGroup({
        clear: [],
      }),
    },
  }
}
