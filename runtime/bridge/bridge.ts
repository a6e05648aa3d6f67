import { type ReactElement, type ReactNode, createElement } from 'react'
import type { Split } from '../core/snapshot'
import { createSourceContext } from '../core/source'
import { isVolatile } from '../core/volatile'
import {
  argumentsError,
  checkEquality,
  checkLogicArgs,
  checkLogicResult,
  notCompiledError,
} from './errors'
import { Provider } from './provider'
import { type Refresh, lasting, lastingComponent } from './refresh'
import type { Selector } from './selection'
import { type BridgeSplit, OFFERED } from './source'
import type {
  Bridge,
  BridgeOptions,
  CreateHookBridgeOptions,
  DefaultStore,
  Equality,
  FunctionsOf,
  StateOf,
  StoreLogicResult,
} from '../types'
import { readVolatile, useSelection, useView } from './use-view'

type AnyOptions = BridgeOptions<unknown, unknown>
type StoreProviderProps = { logicArgs?: unknown[]; children?: ReactNode }
type LogicResult = StoreLogicResult<object, object>

/** `hook`, `name` and `refresh` come from compiled code, whose logic hook returns a `Split`. */
interface Definition extends AnyOptions {
  useStoreLogic: (...args: unknown[]) => Split | LogicResult
  hook?: CompiledHook
  name?: string
  refresh?: Refresh
}

/** A compiled hook holds its own bridge, since `bridgeOf` may come from another copy of us. */
const GET_BRIDGE = Symbol.for('bridged-hooks.getBridge')
type CompiledHook = { [GET_BRIDGE]?: (options?: AnyOptions) => object }

/**
 * Shares a hook that is split by hand. It has hook-store-bridge's API.
 *
 * @example
 * const { StoreProvider, useBridged } = createHookBridge({
 *   useStoreLogic() {
 *     const [count, setCount] = useState(0)
 *     return { tracked: { count }, methods: { increment: () => setCount(count + 1) } }
 *   },
 * })
 */
export function createHookBridge<
  Params extends unknown[],
  State extends Record<string, unknown>,
  Methods extends Record<string, unknown>,
  Store = DefaultStore<State>,
>(
  options: CreateHookBridgeOptions<Params, State, Methods, Store>,
): Bridge<Params, State & Methods, Store, Methods>
export function createHookBridge(options: object): object {
  const definition = options as Definition
  const { useStoreLogic, hook, name } = definition
  let context = createSourceContext()
  let bridgesMade = 0
  if (process.env.NODE_ENV !== 'production' && definition.refresh) {
    context = lasting(definition.refresh.id, context)
  }

  /** @param caller Names the hook in the error for a missing provider. Without one, none is needed. */
  const selecting = (caller?: string) =>
    function useBridged(selector?: Selector, equality?: Equality<never>): unknown {
      if (process.env.NODE_ENV !== 'production') checkEquality(equality)
      if (isVolatile) return readVolatile(context, selector, caller)
      // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is the same in every render
      return useSelection(context, selector, equality, caller)
    }
  const useBridged = selecting(name ?? 'useBridged')
  const useOptionalBridged = selecting()

  function useBridgedStore(): object {
    const reader = useView(context, name ?? 'useBridgedStore')
    const view = reader.latest!
    const read = (key: PropertyKey): unknown => reader.read(view, key, true)
    const offered: Record<PropertyKey, unknown> = { store: reader.source.getStore!() }
    for (const key of read(OFFERED) as PropertyKey[]) {
      // A compiled hook's functions may be tracked, and must not subscribe unless they are used.
      if (hook) Object.defineProperty(offered, key, { get: () => read(key), enumerable: true })
      else offered[key] = read(key)
    }
    return offered
  }

  function makeBridge({ createStoreConfig, concurrent = true }: AnyOptions = {}): object {
    const settings = { context, concurrent, config: createStoreConfig?.(), name }
    const provide = (children: ReactNode, split: BridgeSplit, edition?: unknown): ReactElement =>
      createElement(Provider, { ...settings, split, edition }, children)

    const bridge = {
      StoreProvider(props: StoreProviderProps) {
        const result = useStoreLogic(...argumentsOf(props))
        return provide(
          props.children,
          hook ? (result as Split) : fromHandWritten(result as LogicResult),
        )
      },
      ValueProvider: (props: { value: unknown; children?: ReactNode }) =>
        provide(props.children, { result: props.value, tuple: 'maybe' }),
      useBridged,
      useOptionalBridged,
      useBridgedStore,
    }
    if (process.env.NODE_ENV !== 'production' && definition.refresh) {
      const { Host } = definition.refresh
      const id = `${definition.refresh.id} ${bridgesMade++} ${concurrent}`
      const StoreProvider = lastingComponent(id, (props: StoreProviderProps) =>
        createElement(Host, {
          args: argumentsOf(props),
          provide: (split, edition) => provide(props.children, split, edition),
        }),
      )
      return { ...bridge, StoreProvider }
    }
    return bridge
  }

  const bridge = makeBridge(definition)
  if (!hook) return bridge
  hook[GET_BRIDGE] = (own) => (own ? makeBridge(own) : bridge)
  return {
    /** What the annotated hook calls once it is compiled. */
    useShared(args: unknown[]): unknown {
      if (args.length) throw argumentsError(name!)
      if (isVolatile) return readVolatile(context, undefined, name)
      // eslint-disable-next-line react-hooks/rules-of-hooks -- the condition is the same in every render
      return useView(context, name).latest!.result
    },
  }
}

/**
 * The bridge of a hook annotated `@bridged`. Call it at module level. The options belong to the
 * providers that it returns; the hook itself can be called below any of its providers.
 *
 * @example
 * export const CounterProvider = bridgeOf(useCounter).StoreProvider
 */
export function bridgeOf<Params extends unknown[], Result, Store = DefaultStore<StateOf<Result>>>(
  hook: (...args: Params) => Result,
  options?: BridgeOptions<StateOf<Result>, Store>,
): Bridge<Params, Result, Store, FunctionsOf<Result>>
export function bridgeOf(hook: object | undefined, options?: object): object {
  const getBridge = (hook as CompiledHook | undefined)?.[GET_BRIDGE]
  if (!getBridge) throw notCompiledError(hook)
  return getBridge(options)
}

function argumentsOf({ logicArgs }: StoreProviderProps): unknown[] {
  if (process.env.NODE_ENV !== 'production') checkLogicArgs(logicArgs)
  return logicArgs ?? []
}

function fromHandWritten(result: LogicResult): BridgeSplit {
  if (process.env.NODE_ENV !== 'production') checkLogicResult(result)
  const { tracked: state = {}, methods = {} } = result
  return {
    result: { ...state, ...methods },
    tracked: {},
    literal: true,
    methods: Object.fromEntries(Reflect.ownKeys(methods).map((key) => [key, []])),
    state,
  }
}
