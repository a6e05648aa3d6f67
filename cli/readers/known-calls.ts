/** What becomes of a value that is handed to React, to the platform, or to `bridgeOf`. */
import type { NodePath } from '@babel/core'
import { isImmediate, timeOfCallback } from '../../babel-plugin/analyse/effects/timing'
import { dottedName } from '../../babel-plugin/analyse/scope/built-ins'
import { calleeOf } from '../../babel-plugin/find/callee'
import { among } from '../../babel-plugin/known/among'
import { isLazy } from '../../babel-plugin/known/libraries'
import { isEffectHook } from '../../babel-plugin/known/react'
import { type Call, isCall, isHookName } from '../../babel-plugin/syntax'
import { omittedBy } from './syntax'
import { AWAIT, CALL, READ, type Reliance, SELECT, type Trail, type Use, isFunction } from './types'

interface End {
  kind: Use['kind']
  /** `%` stands for the value. */
  what: string
  /** `null`: nothing, even where it is the whole value. */
  reliesOn?: Reliance | null
}

/** They read each key of what they are given, and keep nothing of it. */
const READS_KEYS = among('JSON.stringify Object.keys Object.values Object.entries console.log')

/** It is called before the call returns, or the call's result has these routes, or the trail ends. */
export function fateOfArgument(
  call: NodePath<Call>,
  argument: NodePath,
  trail: Trail,
): 'called' | string[][] | End {
  const callee = calleeOf(call)
  const { name, fromReact } = callee
  const { route, end } = trail
  const [step, ...rest] = route
  const isFirst = argument.key === 0

  const time = timeOfCallback(call.node, callee)
  const isHookCallback = fromReact && isHookName(name) && name !== 'useCallback'
  if (end === 'read' && rest.length === 0 && (isImmediate(time) || isHookCallback)) {
    return { kind: 'other', what: `reads it in a callback of \`${name}\``, reliesOn: 'no hook' }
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
  if (step === undefined && isFunction(trail)) {
    if (isImmediate(time)) return 'called'
    if (time === 'effect') return { kind: time, what: 'runs % in an effect' }
    if (time === 'render') return { kind: time, what: 'runs % in a render' }
    if (time === 'late') return { kind: time, what: `hands % to \`${name}\`` }
  }
  const what = `passes % to ${name ? `\`${name}\`` : 'a function'}`
  return {
    kind: 'escape',
    what,
    reliesOn: READS_KEYS(dottedName(call.node.callee)) ? null : listenerOf(name),
  }
}

function listenerOf(callee: string): Reliance | undefined {
  if (/^(remove\w*Listener|off|un(subscribe|register|listen))$/.test(callee))
    return 'removed listener'
  if (/^(add\w*Listener|on|once|subscribe|register|listen)$/.test(callee)) return 'added listener'
}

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
  const reliesOn = isEffectHook(name) ? 'new identity' : undefined
  if (!fromReact || name !== 'useCallback') return { kind: 'dependency', what, reliesOn }
  const omitted = omittedBy(call)
  return omitted ? { kind: 'dependency', what: `${what}, and omits ${omitted}` } : 'callback'
}
