// @vitest-environment jsdom
import { createRequire } from 'node:module'
import { beforeEach, expect, test, vi } from 'vitest'
import { loadModule } from '../../testing/load-module'

const require = createRequire(import.meta.url)

vi.mock('react', async () => {
  const compat = (await import('node:module')).createRequire(import.meta.url)('preact/compat')
  return { ...compat, default: compat }
})

const preact = require('preact/compat')
const { act } = require('preact/test-utils')

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))

const BODY = `const [count, setCount] = useState(0); controls.setCount = setCount`
const VALUE = `{ count, label: 'a', get: () => count }`

test.each([
  [
    'a tagged context',
    `/* @bridged */ const C = createContext(null)
    const useShared = () => useContext(C)
    function Provider({ children }) { ${BODY}; return <C.Provider value={${VALUE}}>{children}</C.Provider> }`,
  ],
  [
    'an annotated hook',
    `/* @bridged */ function useShared() { ${BODY}; return ${VALUE} }
    const Provider = bridgeOf(useShared).StoreProvider`,
  ],
])('on Preact, the readers of %s stay current', async (_, sharing) => {
  const { app, controls } = loadModule(
    `import { createContext, useContext, useState } from 'react'
    import { bridgeOf } from 'bridged-hooks'
    export const controls = {}
    ${sharing}
    const Key = () => [useShared().count, useState('!')[0]]
    const Calls = () => useShared().get()
    /* @volatile */ const Whole = () => useShared().count
    export const app = <Provider><main><Key /><Calls /><Whole /></main></Provider>`,
    { modules: { react: preact, 'react/jsx-runtime': require('preact/jsx-runtime') } },
  )
  const container = document.createElement('div')
  await act(() => preact.render(app, container))
  for (const count of [1, 2, 3]) {
    await act(async () => controls.setCount(count))
    expect(container.textContent).toBe(`${count}!${count}${count}`)
  }
})
