// @vitest-environment jsdom
import { act, cleanup, render } from '@testing-library/react'
import { StrictMode, Suspense, lazy } from 'react'
import { renderToString } from 'react-dom/server'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { pageLoader } from '../../testing/load-page'

const load = pageLoader('zustand.md')

const save = (name, state) => localStorage.setItem(name, JSON.stringify({ state, version: 0 }))
const saved = (name) => JSON.parse(localStorage.getItem(name)).state

afterEach(() => {
  localStorage.clear()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

describe.each(['annotated', 'byHand'])('%s', (form) => {
  /** A fresh load of the recipe. `themes` and `setters` get an entry for each render. */
  function loadSettings() {
    const { StoreProvider, useBridged } = load('settings')[form]
    const [themes, setters] = [[], []]
    function Theme() {
      const { theme } = useBridged()
      themes.push(theme)
      return <p>{theme}</p>
    }
    const Switch = () => void setters.push(useBridged().setTheme)
    const page = (theme = <Theme />) => (
      <StoreProvider>
        <Switch />
        <Suspense>{theme}</Suspense>
      </StoreProvider>
    )
    return { page, Theme, themes, setters }
  }

  function hydrate(page) {
    const container = document.createElement('div')
    const serverPage = loadSettings().page()
    vi.stubGlobal('window', undefined)
    container.innerHTML = renderToString(serverPage)
    vi.unstubAllGlobals()
    expect(container.textContent).toBe('light')

    const paragraph = container.querySelector('p')
    const onError = vi.spyOn(console, 'error')
    render(page, { container, hydrate: true, onRecoverableError: onError })
    return function expectHydrated(text) {
      expect(onError).not.toHaveBeenCalled()
      expect(container.querySelector('p')).toBe(paragraph)
      expect(container.textContent).toBe(text)
    }
  }

  test('state survives a reload, and shows in the first render', () => {
    const before = loadSettings()
    render(before.page())
    act(() => void before.setters[0]('dark'))
    expect(before.themes).toEqual(['light', 'dark'])
    expect(before.setters).toHaveLength(1)
    cleanup()

    const after = loadSettings()
    render(after.page())
    expect(after.themes).toEqual(['dark'])
  })

  test('mounting, in Strict Mode too, and unmounting write nothing', () => {
    save('settings', { theme: 'dark' })
    const setItem = vi.spyOn(Storage.prototype, 'setItem')
    const { container, unmount } = render(loadSettings().page(), { wrapper: StrictMode })
    expect(container.textContent).toBe('dark')
    unmount()
    expect(setItem).not.toHaveBeenCalled()
  })

  test("the server's HTML hydrates, and then shows what was saved", () => {
    save('settings', { theme: 'dark' })
    const { page, themes } = loadSettings()
    hydrate(page())('dark')
    expect(themes).toEqual(['light', 'dark'])
    expect(saved('settings')).toEqual({ theme: 'dark' })
  })

  test('so does a Suspense boundary whose code arrives after the saved state', async () => {
    save('settings', { theme: 'dark' })
    const { page, Theme, themes } = loadSettings()
    let arrive
    const LateTheme = lazy(() => new Promise((resolve) => (arrive = resolve)))
    const expectHydrated = hydrate(page(<LateTheme />))
    expectHydrated('light')
    await act(async () => arrive({ default: Theme }))
    expectHydrated('dark')
    expect(themes).toEqual(['light', 'dark'])
  })

  test('persist in createStoreConfig overwrites what was saved, as the page warns', () => {
    save('counter', { count: 7 })
    const { StoreProvider, useBridged } = load('overwritten')[form]
    const Count = () => useBridged().count
    const { container } = render(<Count />, { wrapper: StoreProvider })
    expect(container.textContent).toBe('0')
    expect(saved('counter').count).toBe(0)
  })
})
