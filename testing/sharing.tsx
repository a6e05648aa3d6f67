/**
 * Runs one suite on every way to share a hook. Plain Context is one of the ways, so whatever a
 * test expects without asking which way it is on is also what Context does.
 */
/* eslint-disable @typescript-eslint/no-explicit-any -- the hook is only known at run time */
import { format } from 'node:util'
import {
  type ComponentType,
  type ReactNode,
  useImperativeHandle,
  useInsertionEffect,
  useReducer,
  version,
} from 'react'
import { afterEach, beforeEach, describe, expect, vi } from 'vitest'
import { bridgeOf, createHookBridge } from '../runtime'
import * as contextRuntime from '../runtime/context'
import { type Module, loadModule } from './load-module'

export const isReact18 = version.startsWith('18.')

/** `listeners` is `concurrent: false`, and `tagged` a context with the comment on it. */
export type Mode = 'context' | 'default' | 'listeners' | 'tagged'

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

const HOOK_MODES: Mode[] = ['context', 'default', 'listeners']
export const ALL_MODES: Mode[] = [...HOOK_MODES, 'tagged']

/** Defines `suite` for each mode, compiled and hand-written. A logged error fails its test. */
export function describeWays(suite: (way: Way) => void, modes = HOOK_MODES): void {
  for (const mode of modes) {
    const isBridge = mode === 'default' || mode === 'listeners'
    for (const compiled of isBridge ? [true, false] : [mode === 'tagged']) {
      const title = isBridge ? `${mode}, ${compiled ? 'compiled' : 'hand-written'}` : mode
      describe(title, () => {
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

const HOOKS = `createContext, useCallback, useContext, useEffect, useId, useLayoutEffect, useMemo,
  useRef, useState, useTransition`

type Hooks = Omit<Shared, 'Handle' | 'handle'>

function share(mode: Mode, compiled: boolean, source: string, scope: object): Hooks {
  const load = (code: string) =>
    loadModule(
      `import { ${HOOKS} } from 'react'; import { ${Object.keys(scope)} } from 'scope'\n${code}`,
      {
        modules: { scope, 'bridged-hooks/context': contextRuntime },
        ...(compiled ? {} : { plugins: [] }),
      },
    )
  if (mode === 'context' || mode === 'tagged') return shareByContext(load(asContext(source)))
  const { useSubject } = load(`/* @bridged */ export ${source}`)
  const options = mode === 'listeners' ? { concurrent: false } : {}
  const bridge: any = compiled
    ? bridgeOf(useSubject, options)
    : createHookBridge({ ...options, useStoreLogic: (...args) => split(useSubject(...args)) })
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

/** The hook's body as a provider component. Its last `return` gives the value. */
function asContext(source: string): string {
  const [, parameters, body, value] = /^function \w+\((.*?)\) \{(.*)\breturn (.*)\}$/s.exec(source)!
  return `/* @bridged */
    const Shared = createContext(null)
    export function Provider({ logicArgs: [${parameters}] = [], children }) {
      ${body}
      return <Shared.Provider value={${value}}>{children}</Shared.Provider>
    }
    export const useShared = () => useContext(Shared)`
}

function shareByContext({ Provider, useShared }: Module): Hooks {
  return {
    Provider,
    useShared,
    useSelector: (selector) => selector(useShared()),
    useBridgedStore() {
      throw new Error('Context has no store.')
    },
  }
}

const ignore = () => {}

function withHandle(hooks: Hooks): Shared {
  const { useShared } = hooks
  const handle: Shared['handle'] = { current: undefined }
  function Handle() {
    const result = useShared()
    useInsertionEffect(() => void (handle.current = result))
    // It reads no key, so only its second render knows to follow them all in the provider's commit.
    const [, renderAgain] = useReducer(() => true, false)
    useImperativeHandle(ignore, renderAgain, [renderAgain])
    return null
  }
  return { ...hooks, Handle, handle }
}
