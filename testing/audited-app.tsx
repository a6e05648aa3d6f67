/** Compiles a small application around a tagged context or an annotated hook, and runs it under audit. */
import { act, fireEvent, render, screen } from '@testing-library/react'
import { startAudit } from 'bridged-hooks/audit'
import { Fragment, StrictMode } from 'react'
import { onTestFinished } from 'vitest'
import { loadModule } from './load-module'

export interface App {
  /** The module's own code, with a component called `Reader`. It reads with `useShared()`. */
  readers: string
  /** The start of the provider's body. */
  body?: string
  /** Keys to share, beside `n` and `name`. */
  keys?: string
  /** What the "tick" button does, beside raising `n`. */
  onTick?: string
}

export interface Way {
  isHook?: boolean
  isStrict?: boolean
}

export const WAYS: [title: string, way: Way][] = [
  ['a tagged context', {}],
  ['a tagged context in StrictMode', { isStrict: true }],
  ['an annotated hook', { isHook: true }],
]

export function sourceOf(
  { readers, body = '', keys = '', onTick = '' }: App,
  isHook?: boolean,
): string {
  const logic = `const [n, setN] = useState(0); ${body}
    useEffect(() => { outside.tick = () => { ${onTick}; setN((n) => n + 1) } })`
  const value = `{ n, name: 'Ada', ${keys} }`
  const sharing = isHook
    ? `/* @bridged */ function useShared() { ${logic}; return ${value} }
       const Provider = bridgeOf(useShared).StoreProvider`
    : `/* @bridged */ const Shared = createContext(null)
       const useShared = () => useContext(Shared)
       function Provider({ children }) { ${logic}; return <Shared.Provider value={${value}}>{children}</Shared.Provider> }`
  return `
    import { bridgeOf } from 'bridged-hooks'
    import { Suspense, createContext, memo, startTransition, useCallback, useContext, useEffect, useLayoutEffect, useRef, useState } from 'react'
    import { createPortal } from 'react-dom'
    export const outside = {}
    ${sharing}
    ${readers}
    export const App = () => <Provider><button onClick={() => outside.tick()}>tick</button><main><Reader /></main></Provider>`
}

export function mount(app: App, { isHook, isStrict }: Way = {}) {
  const { App, outside } = loadModule(sourceOf(app, isHook), { filename: 'app.tsx' })
  const Mode = isStrict ? StrictMode : Fragment
  const { container } = render(
    <Mode>
      <App />
    </Mode>,
  )
  return { outside, text: () => container.querySelector('main')!.textContent }
}

export function auditUntilTestEnds(options = { panel: false }) {
  const audit = startAudit(options)
  onTestFinished(() => audit.stop())
  return audit
}

export async function mountAudited(app: App, way?: Way) {
  const audit = auditUntilTestEnds()
  const mounted = mount(app, way)
  await act(async () => {})
  await audit.settled()
  async function click(label = 'tick') {
    fireEvent.click(screen.getByText(label))
    await act(() => audit.settled())
    return audit.report()
  }
  return { ...mounted, audit, click }
}
