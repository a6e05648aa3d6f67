/**
 * Runs one suite on every way to share a hook. Plain Context is one of the ways, so whatever a
 * test expects without asking which way it is on is also what Context does.
 */
/* eslint-disable @typescript-eslint/no-explicit-any -- the hook is only known at run time */
import { format } from 'node:util'
import {
  type ComponentType,
  type ReactNode,
  createContext,
  useContext,
  useInsertionEffect,
  version,
} from 'react'
import { afterEach, beforeEach, describe, expect, vi } from 'vitest'
import { bridgeOf, createHookBridge } from '../runtime'
import { loadModule } from './load-module'

export const isReact18 = version.startsWith('18.')

export type Mode = 'context' | 'default' | 'concurrent'

export interface Shared {
  Provider: ComponentType<{ logicArgs?: unknown[]; children?: ReactNode }>
  useShared(): any
  useSelector(selector: (result: any) => unknown): any
  /** Absent under Context. */
  useBridgedStore(): any
  /** Render it below the provider, and `handle.current` is the result as a handler has it. */
  Handle: ComponentType
  handle: { current: any }
}

export interface Way {
  mode: Mode
  compiled: boolean
  /** Shares the function `useSubject` in `source`, which may use React's hooks and `scope`. */
  share(source: string, scope?: Record<string, unknown>): Shared
}

export const COUNTER = `function useSubject(label = 'a') {
  const [count, setCount] = useState(0)
  const [other, setOther] = useState(0)
  return { label, count, other, setCount, setOther }
}`

const ALL_MODES: Mode[] = ['context', 'default', 'concurrent']

/** Defines `suite` for each mode, compiled and hand-written. A logged error fails its test. */
export function describeWays(suite: (way: Way) => void, modes = ALL_MODES): void {
  for (const mode of modes) {
    for (const compiled of mode === 'context' ? [false] : [true, false]) {
      const title =
        mode === 'context' ? 'Context' : `${mode} mode, ${compiled ? 'compiled' : 'hand-written'}`
      describe.skipIf(mode === 'concurrent' && isReact18)(title, () => {
        failOnLoggedErrors()
        suite({
          mode,
          compiled,
          share: (source, scope = {}) => withHandle(share(mode, compiled, source, scope)),
        })
      })
    }
  }
}

const logged: string[] = []

/** What has been logged so far, for a test that expects it. */
export const takeLoggedErrors = (): string[] => logged.splice(0)

function failOnLoggedErrors(): void {
  const log = (...args: unknown[]) => void logged.push(format(...args))
  // React 19 reports an error that it recovered from to the window, as 18 does every error.
  const onError = (event: ErrorEvent) => {
    event.preventDefault()
    log(event.error, event.error?.cause)
  }
  beforeEach(() => {
    const spies = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')]
    for (const spy of spies) spy.mockImplementation(log)
    globalThis.window?.addEventListener('error', onError)
    return () => {
      for (const spy of spies) spy.mockRestore()
      globalThis.window?.removeEventListener('error', onError)
    }
  })
  afterEach(() => expect(takeLoggedErrors()).toEqual([]))
}

type Hooks = Omit<Shared, 'Handle' | 'handle'>

function share(mode: Mode, compiled: boolean, source: string, scope: object): Hooks {
  const { useSubject } = loadModule(
    `import { useCallback, useEffect, useId, useMemo, useRef, useState, useTransition } from 'react'
    import { ${Object.keys(scope)} } from 'scope'
    /* @bridged */
    export ${source}`,
    { modules: { scope }, ...(compiled ? {} : { plugins: [] }) },
  )
  if (mode === 'context') return shareByContext(useSubject)
  const concurrent = mode === 'concurrent'
  const bridge: any = compiled
    ? bridgeOf(useSubject, { concurrent })
    : createHookBridge({ concurrent, useStoreLogic: (...args) => split(useSubject(...args)) })
  return {
    Provider: bridge.StoreProvider,
    useShared: compiled ? useSubject : bridge.useBridged,
    useSelector: bridge.useBridged,
    useBridgedStore: bridge.useBridgedStore,
  }
}

/** As one would by hand: every function is a method. */
function split(result: object) {
  const entries = Object.entries(result)
  return {
    tracked: Object.fromEntries(entries.filter(([, value]) => typeof value !== 'function')),
    methods: Object.fromEntries(entries.filter(([, value]) => typeof value === 'function')),
  }
}

function shareByContext(useSubject: (...args: unknown[]) => unknown): Hooks {
  const Context = createContext<unknown>(null)
  return {
    Provider: function Provider({ logicArgs = [], children }) {
      return <Context.Provider value={useSubject(...logicArgs)}>{children}</Context.Provider>
    },
    useShared: () => useContext(Context),
    useSelector: (selector) => selector(useContext(Context)),
    useBridgedStore() {
      throw new Error('Context has no store.')
    },
  }
}

function withHandle(hooks: Hooks): Shared {
  const { useShared } = hooks
  const handle: Shared['handle'] = { current: undefined }
  function Handle() {
    const result = useShared()
    useInsertionEffect(() => void (handle.current = result))
    return null
  }
  return { ...hooks, Handle, handle }
}
