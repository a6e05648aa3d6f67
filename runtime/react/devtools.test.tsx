// @vitest-environment jsdom
import { expect, test, vi } from 'vitest'

// DevTools must be in place before React DOM loads.
const { initialize } = await import('react-devtools-core')
vi.stubGlobal('self', window)
initialize({ appendComponentStack: false }, false, undefined, [])
const { act, render } = await import('@testing-library/react')
const { createContext, useContext, useState } = await import('react')
const { ALL_MODES, COUNTER, describeWays, isReact18 } = await import('../../testing/sharing')

const [devTools] = globalThis.__REACT_DEVTOOLS_GLOBAL_HOOK__.rendererInterfaces.values()
let requests = 0

/** What the Components panel shows for the component that rendered this node. */
function inspect(node) {
  const id = devTools.getOwnersList(devTools.getElementIDForHostInstance(node)).at(-2).id
  return devTools.inspectElement(++requests, id, null, true)
}

function providersAbove(node) {
  let count = 0
  const key = Object.keys(node).find((name) => name.startsWith('__reactFiber'))
  for (let fiber = node[key]; fiber; fiber = fiber.return) if (fiber.tag === 10) count++
  return count
}

describeWays(({ share, mode }) => {
  test.each([
    ['after', (useShared, useTheme) => [useShared().count, useTheme()]],
    ['among', (useShared, useTheme, all = useShared()) => [all.count, useTheme(), all.other]],
    ['without', (useShared, useTheme) => [useShared() && '', useTheme()]],
  ])('the hooks of a reader show, with another context %s its keys', (_, useText) => {
    const { Provider, useShared, Handle, handle } = share(COUNTER)
    const Theme = createContext('dark')
    const themes = new Set()
    function useTheme() {
      themes.add(useContext(Theme))
    }
    function Reader() {
      const text = useText(useShared, useTheme)
      return <p title={useState('own state')[0]}>{text}</p>
    }
    const { getByTitle } = render(
      <Provider>
        <Reader />
        <Handle />
      </Provider>,
    )
    for (const count of [1, 2, 3]) {
      const { type, value } = inspect(getByTitle('own state'))
      expect(type).toBe('full-data')
      expect(value.hooks.data.at(-1)).toMatchObject({ name: 'State', value: 'own state' })
      act(() => handle.current.setCount(count))
    }
    expect([...themes]).toEqual(['dark'])
  })

  test.skipIf(mode === 'context')('a provider has a context for each key that can change', () => {
    const counts = ['a', 'a, b', 'a, b, setA', 'a, b, c: a + 1'].map((keys) => {
      const { Provider } = share(`function useSubject(b) {
        const [a, setA] = useState(0)
        return { ${keys} }
      }`)
      return providersAbove(render(<p />, { wrapper: Provider }).container.firstChild)
    })
    const fixed = { default: 6, tagged: isReact18 ? 6 : 7, listeners: 3 }[mode]
    // React 18 also gets a few signals for keys that may come to change together.
    const groupsFor = (keys) => (isReact18 ? Math.floor(Math.sqrt(keys)) : 0)
    expect(counts).toEqual(
      [1, 2, 2, 3].map((keys) => fixed + (mode === 'listeners' ? 0 : groupsFor(keys) + keys)),
    )
  })
}, ALL_MODES)
