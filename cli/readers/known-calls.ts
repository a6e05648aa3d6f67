/** What becomes of a value that is handed to React, to the platform, or to `bridgeOf`. */
import type { NodePath } from '@babel/core'
import { type Call, isCall, isHookName } from '../../babel-plugin/syntax'
import { componentsOf, isLazy } from './components'
import { calleeOf, omittedBy } from './syntax'
import { AWAIT, CALL, READ, SELECT, type Trail, type Use } from './types'

interface End {
  kind: Use['kind']
  /** `%` stands for the value. */
  what: string
}

const CALLS_AT_ONCE = /^(forEach|map|flatMap|filter|some|every|reduce|find(Last)?(Index)?)$/
const CALLS_LATER = /^(set(Timeout|Interval)|request(AnimationFrame|IdleCallback)|queueMicrotask)$/
const CALLS_IN_RENDER = /^(useMemo|useState|useReducer|useSyncExternalStore|memo|forwardRef)$/

/** It is called before the call returns, or the call's result has these routes, or the trail ends. */
export function fateOfArgument(
  call: NodePath<Call>,
  argument: NodePath,
  { route, isHook }: Trail,
): 'called' | string[][] | End {
  const { name, fromReact, isMethod, isGlobal } = calleeOf(call)
  const [step, ...rest] = route
  const isFirst = argument.key === 0

  if (
    isHook &&
    rest.length === 0 &&
    (isMethod ? CALLS_AT_ONCE.test(name) : fromReact && isHookName(name) && name !== 'useCallback')
  ) {
    return { kind: 'conditional', what: `reads it in a callback of \`${name}\`` }
  }
  if (fromReact && isFirst) {
    if (step === READ && (name === 'useContext' || name === 'use')) return [rest]
    if (step === READ && name === 'createElement') return []
    if (step === CALL && name === 'useMemo') return [rest]
    if (name === 'useCallback') return [route]
    if (name === 'useDebugValue') return []
    if (name === 'useRef') return { kind: 'ref', what: 'keeps % in a ref' }
  }
  if (step === CALL && isFirst) {
    if (name === 'useBridged') return [rest]
    // With options, a store of the user's own is given the tracked functions.
    if (name === 'bridgeOf' && !hasStoreConfig(call)) {
      return [
        ['useBridged', SELECT, ...rest],
        ['useOptionalBridged', SELECT, ...rest],
        ['useBridgedStore', CALL, ...rest],
        ['useBridgedStore', CALL, 'store', READ, ...rest],
      ]
    }
    // `lazy(() => import('./page'))` takes the default export alone.
    if (isLazy(name) && rest[0] === AWAIT && rest[1] !== 'default') return []
  }
  if (step === undefined) {
    if (isHookName(name) && /Effect|ImperativeHandle/.test(name)) {
      return { kind: 'effect', what: 'runs % in an effect' }
    }
    if (name === 'useBridged' || (fromReact && CALLS_IN_RENDER.test(name))) {
      return { kind: 'render', what: 'runs % in a render' }
    }
    if (isMethod ? CALLS_AT_ONCE.test(name) : /^(startTransition|flushSync)$/.test(name)) {
      return 'called'
    }
    if ((isGlobal && CALLS_LATER.test(name)) || (isMethod && /^(then|catch|finally)$/.test(name))) {
      return { kind: 'late', what: `hands % to \`${name}\`` }
    }
  }
  return { kind: 'escape', what: `passes % to ${name ? `\`${name}\`` : 'a function'}` }
}

/** A form library's `handleSubmit(save)` gives a handler that validates, and then calls `save`. */
export const defersHandler = (call: NodePath<Call>): boolean =>
  calleeOf(call).name === 'handleSubmit' &&
  componentsOf(call.get('callee') as NodePath).every((callee) => callee === 'lost')

function hasStoreConfig({ node }: NodePath<Call>): boolean {
  const options = node.arguments[1]
  if (options?.type !== 'ObjectExpression') return !!options
  return options.properties.some(
    (property) =>
      !('key' in property && 'name' in property.key && property.key.name === 'concurrent'),
  )
}

/**
 * Nothing where the array is no dependency list. A `useCallback` has to list what it calls, so
 * there all depends on where the callback goes.
 */
export function fateOfDependency(list: NodePath): 'callback' | End | undefined {
  if (!isCall(list.parent) || list.listKey !== 'arguments' || list.key === 0) return
  const call = list.parentPath as NodePath<Call>
  const { name, fromReact } = calleeOf(call)
  if (!isHookName(name)) return
  const what = `lists % as a dependency of \`${name}\``
  if (!fromReact || name !== 'useCallback') return { kind: 'dependency', what }
  const omitted = omittedBy(call)
  return omitted ? { kind: 'dependency', what: `${what}, and omits ${omitted}` } : 'callback'
}
