// @vitest-environment jsdom
// React Refresh itself, under SWC's output for a .ts file. The browser tests cover Vite and Next.js.
import { createRequire } from 'node:module'
import * as runtime from 'bridged-hooks'
import { afterAll, expect, test, vi } from 'vitest'
import { transformSync } from './swc'
import { COUNTER } from './testing/counter-app'

const require = createRequire(import.meta.filename)

// React DOM looks for the hook as it loads.
const refresh = await vi.hoisted(async () => {
  const { default: refresh } = await import('react-refresh/runtime')
  refresh.injectIntoGlobalHook(globalThis)
  return refresh
})
const { act, fireEvent, render } = await import('@testing-library/react')
const { createElement } = await import('react')
afterAll(() => vi.unstubAllGlobals())

/** Runs an edition of a file, with the globals that webpack and Rspack give it. */
function evaluate(source, filename, { hasGlobals = true } = {}) {
  const jsc = {
    target: 'es2022',
    parser: { syntax: 'typescript' },
    transform: { react: { development: true, refresh: true } },
  }
  const { code } = transformSync(source, { filename, jsc, module: { type: 'commonjs' } })
  vi.unstubAllGlobals()
  if (hasGlobals) {
    vi.stubGlobal('$RefreshReg$', (type, name) => refresh.register(type, `${filename} ${name}`))
    vi.stubGlobal('$RefreshSig$', refresh.createSignatureFunctionForTransform)
  }
  const exports = {}
  const load = (name) => (name === 'bridged-hooks' ? runtime : require(name))
  new Function('exports', 'require', code)(exports, load)
  return exports
}

function mountAndClick({ useCounter }) {
  function Button() {
    const { count, increment } = useCounter()
    return createElement('button', { onClick: increment }, count)
  }
  const { StoreProvider } = runtime.bridgeOf(useCounter)
  const { getByRole } = render(createElement(StoreProvider, null, createElement(Button)))
  const click = () => {
    fireEvent.click(getByRole('button'))
    return getByRole('button').textContent
  }
  expect(click()).toBe('1')
  return click
}

function edit(source, filename) {
  evaluate(source, filename)
  act(() => void refresh.performReactRefresh())
}

test("editing a hook's body keeps its state and runs the new code", () => {
  const click = mountAndClick(evaluate(COUNTER, 'body.ts'))
  edit(COUNTER.replace('current + 1', 'current + 10'), 'body.ts')
  expect(click()).toBe('11')
})

test('adding a hook call remounts the provider', () => {
  const click = mountAndClick(evaluate(COUNTER, 'calls.ts'))
  edit(COUNTER.replace('  const [count', '  useState(100)\n  const [count'), 'calls.ts')
  expect(click()).toBe('1')
})

test('the file also runs where the host does no Fast Refresh', () => {
  const click = mountAndClick(evaluate(COUNTER, 'server.ts', { hasGlobals: false }))
  expect(click()).toBe('2')
})
