/**
 * Runs a hook's source below a plain Context that re-renders every reader, and its compiled form
 * below its bridge, so that a test can take both through the same steps.
 */
/* eslint-disable @typescript-eslint/no-explicit-any -- the hook is only known at run time */
import { act, render } from '@testing-library/react'
import {
  type ComponentType,
  Fragment,
  type ReactNode,
  StrictMode,
  createContext,
  memo,
  useContext,
  useLayoutEffect,
} from 'react'
import { bridgeOf } from '../runtime'
import { type LoadOptions, loadModule } from './load-module'

export interface Setup extends LoadOptions {
  source: string
  /** The export to share. */
  hook: string
  args?: unknown[]
  /** One component each, which shows what its function makes of the result while rendering. */
  readers: Record<string, (result: any) => unknown>
  strict?: boolean
  concurrent?: boolean
  /** Makes what goes around a side's provider. Called once for each side. */
  wrapper?: (
    module: Record<string, any>,
    side: 'context' | 'bridged',
  ) => ComponentType<{ children: ReactNode }>
}

export type Action = (result: any, module: Record<string, any>) => unknown

export interface Side {
  /** The text of each reader. */
  shown(): Record<string, string>
  /** The names of the readers that committed a render since the last call, once for each. */
  takeRenders(): string[]
  /** Runs an action on the result, as a handler of a component below the provider would. */
  act(action: Action): void
  actAsync(action: Action): Promise<void>
  setArgs(args: unknown[]): void
  unmount(): void
}

export function mountSideBySide(setup: Setup): { context: Side; bridged: Side } {
  const plain = loadModule(setup.source, { ...setup, plugins: [] })
  const compiled = loadModule(setup.source, setup)
  const Context = createContext<unknown>(null)
  const useHook = plain[setup.hook]

  function ContextProvider({ logicArgs, children }: any) {
    // A new box with each render, so that even a result that mutates in place is shown afresh.
    return <Context.Provider value={{ result: useHook(...logicArgs) }}>{children}</Context.Provider>
  }
  const useBox = () => (useContext(Context) as any).result
  const { StoreProvider } = bridgeOf(compiled[setup.hook], { concurrent: setup.concurrent })
  return {
    context: mount(setup, 'context', plain, ContextProvider, useBox),
    bridged: mount(setup, 'bridged', compiled, StoreProvider as any, compiled[setup.hook]),
  }
}

const toText = (value: unknown): string =>
  JSON.stringify(value, (_, item) => (typeof item === 'function' ? 'function' : item)) ??
  'undefined'

function mount(
  { readers, args = [], strict, wrapper }: Setup,
  side: 'context' | 'bridged',
  module: Record<string, any>,
  Provider: ComponentType<any>,
  useResult: () => unknown,
): Side {
  const renders: string[] = []
  let latest: unknown

  const Reader = memo(function Reader({ name }: { name: string }) {
    const text = toText(readers[name]!(useResult()))
    useLayoutEffect(() => void renders.push(name))
    return <output data-name={name}>{text}</output>
  })
  const Actor = memo(function Actor() {
    const result = useResult()
    useLayoutEffect(() => void (latest = result))
    return null
  })
  const Mode = strict ? StrictMode : Fragment
  const Wrapper = wrapper?.(module, side) ?? Fragment
  const tree = (logicArgs: unknown[]) => (
    <Mode>
      <Wrapper>
        <Provider logicArgs={logicArgs}>
          <Actor />
          {Object.keys(readers).map((name) => (
            <Reader key={name} name={name} />
          ))}
        </Provider>
      </Wrapper>
    </Mode>
  )
  const { container, rerender, unmount } = render(tree(args))
  renders.length = 0

  return {
    shown: () =>
      Object.fromEntries(
        [...container.querySelectorAll('output')].map((node) => [
          node.dataset.name,
          node.textContent,
        ]),
      ),
    takeRenders: () => renders.splice(0),
    act: (action) => act(() => void action(latest, module)),
    actAsync: (action) => act(async () => void (await action(latest, module))),
    setArgs: (next) => rerender(tree(next)),
    unmount() {
      unmount()
      container.remove()
    },
  }
}
