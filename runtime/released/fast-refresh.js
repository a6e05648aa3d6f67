import { useState } from 'react'
import { createHookBridge as _createHookBridge } from 'bridged-hooks'
const _useCountBridge = /*#__PURE__*/ _createHookBridge({
  useStoreLogic: useCountLogic,
  hook: useCount,
  name: 'useCount',
  refresh: {
    id: '5a9accab32db93bc',
    Host: UseCountHost,
  },
})
export function useCount(...args) {
  return _useCountBridge.useShared(args)
}
function useCountLogic() {
  const [count, setCount] = useState(0)
  return {
    result: {
      count,
      increment: () => setCount(count + 1),
    },
    tracked: {
      count: true,
      increment: [count],
    },
    methods: {},
  }
}
function UseCountHost({ args, provide }) {
  'use no memo'

  return provide(useCountLogic(...args), UseCountHost)
}
