import { useState } from 'react'
import { createHookBridge as _createHookBridge } from 'bridged-hooks'
const _useToggleBridge = /*#__PURE__*/ _createHookBridge({
  useStoreLogic: useToggleLogic,
  hook: useToggle,
  name: 'useToggle',
})
const _useUserBridge = /*#__PURE__*/ _createHookBridge({
  useStoreLogic: useUserLogic,
  hook: useUser,
  name: 'useUser',
})
export function useToggle(...args) {
  return _useToggleBridge.useShared(args)
}
function useToggleLogic() {
  const [on, setOn] = useState(false)
  return {
    result: [on, () => setOn((was) => !was)],
    tracked: {
      0: true,
    },
    methods: {
      1: [],
    },
    tuple: true,
  }
}
export function useUser(...args) {
  return _useUserBridge.useShared(args)
}
function useUserLogic(name) {
  if (!name)
    return {
      result: null,
    }
  return {
    result: {
      name,
      greet: () => 'Hello, ' + name,
    },
    tracked: {
      name: true,
      greet: [name],
    },
    methods: {},
  }
}
