/** Where a value goes when it is called, or is an argument of a call. */
import type { NodePath } from '@babel/core'
import { pauseBefore } from '../../babel-plugin/analyse/effects/late'
import type { Step } from '../../babel-plugin/analyse/effects/steps'
import { isImmediate, isRender, timeOf } from '../../babel-plugin/analyse/effects/timing'
import { dottedName, looksUp, readsKeys } from '../../babel-plugin/analyse/scope/built-ins'
import { type Callee, calleeOf } from '../../babel-plugin/find/callee'
import { isUnconditional, nameOf, ownerOf } from '../../babel-plugin/find/components'
import { inner } from '../../babel-plugin/find/wrappers'
import * as libraries from '../../babel-plugin/known/libraries'
import { isComponentWrapper } from '../../babel-plugin/known/react'
import { type Call, isHookName, keyOf } from '../../babel-plugin/syntax'
import { isVolatile } from '../project/comments'
import type { Definition } from '../project/definitions'
import { fileOf } from '../project/sources'
import { readerAt } from './syntax'
import {
  AWAIT,
  CALL,
  type FunctionPath,
  READ,
  READING,
  type Reliance,
  SELECT,
  type Trail,
  asCaller,
  copied,
  onward,
} from './types'
import type { Walk } from './walk'

/** The value is called. */
export function call(walk: Walk, site: NodePath<Call>, trail: Trail): void {
  const [step] = trail.route
  if (step === undefined) return invoke(walk, site, trail)
  if (step !== CALL && step !== SELECT) return
  if (trail.end === 'read' && trail.route.length === 1) return readsAt(walk, site, trail)
  if (step === SELECT) readsAt(walk, site, trail)

  const next = { ...onward(trail), reader: trail.reader ?? readerAt(site) }
  const [selector] = (site.get('arguments') as NodePath[]).map(inner)
  if (step === SELECT && selector) return walk.enter(selector, copied(next))
  walk.findings.take(site, next)
  walk.value(site, next)
}

/**
 * The shared value is read during this call. With the tag that takes a place in the order of hooks,
 * so every function on the way here must be called by the rules of hooks.
 */
function readsAt(
  walk: Walk,
  site: NodePath<Call>,
  { reader: callee, end, unresolved }: Trail,
): void {
  const trail: Trail = { ...READING, unresolved }
  const owner = ownerOf(site)
  if (!owner || !isUnconditional(site, owner.path)) {
    const what = `calls \`${calleeOf(site).name}\` ${owner ? 'conditionally' : 'outside a component'}`
    // A hook has other callers, which can still be spared.
    const isPlainCall = end === 'read' && callee && !isHookName(nameOf(callee))
    walk.findings.breaksRules(site, trail, what, isPlainCall ? callee : readerAt(site))
  }
  if (owner) followCallers(walk, owner.path, trail)
}

export function followCallers(walk: Walk, fn: FunctionPath, trail: Trail): void {
  // It adds no hook, and its callers follow the provider.
  if (isVolatile(fn) && isHookName(nameOf(fn))) return
  if (!isHookName(nameOf(fn)) && !trail.unresolved) walk.findings.all.components.add(fn)
  walk.function(fn, { ...trail, reader: fn })
}

/** The key's function runs here, so the function around this place is a caller of it. */
export function invoke(walk: Walk, site: NodePath, trail: Trail): void {
  if (trail.end === 'lister' || trail.end === 'data' || trail.end === 'read') return
  const fn = site.getFunctionParent()
  if (!fn || isRender(fn))
    return walk.findings.use(site, trail, 'render', 'calls % in a render', null)
  const pause = pauseBefore(site, fn)
  if (pause) walk.findings.use(site, trail, 'late', `calls % after ${pause}`, null)
  walk.function(fn, asCaller(trail))
}

export function argument(walk: Walk, step: Step, trail: Trail): void {
  const { findings, definitions } = walk
  const { from: path } = step
  const site = step.to as NodePath<Call>
  const callee = calleeOf(site)
  const { name, fromReact } = callee
  const time = timeOf(step)
  const callees = (): Definition[] => definitions.of(site.get('callee') as NodePath)

  if (trail.end === 'read') {
    if (isComponentWrapper(name)) return
    const isHookCallback = fromReact && isHookName(name) && name !== 'useCallback'
    if (trail.route.length <= 1 && (isImmediate(time) || isHookCallback)) {
      const reader = path.isFunction() ? readerAt(site) : trail.reader
      return findings.breaksRules(path, trail, `reads it in a callback of \`${name}\``, reader)
    }
  }
  const routes = path.key === 0 && routesOfResult(site.node, callee, trail.route)
  if (routes) {
    const next = trail.route[0] === READ && routes.length > 0 ? readAt(walk, site, trail) : trail
    return routes.forEach((route) => walk.value(site, { ...next, route }))
  }
  if (fromReact && name === 'useRef') return findings.use(path, trail, 'ref', 'keeps % in a ref')
  if (walk.isFunction(trail)) {
    if (isImmediate(time)) return invoke(walk, site, trail)
    if (time === 'effect') return findings.use(path, trail, time, 'runs % in an effect')
    if (time === 'render') return findings.use(path, trail, time, 'runs % in a render')
    const wraps = libraries.wrapsHandler(name) && callees().every(({ kind }) => kind === 'other')
    if (wraps) walk.value(site, asCaller(trail))
    if (wraps || time === 'late') return findings.use(path, trail, 'late', `hands % to \`${name}\``)
  }

  // The project's own function shows what becomes of the whole value, and a hook what becomes of a
  // handler. The escape still rules a new `@method` out.
  const isWhole = !trail.key && !trail.end && !!trail.reader
  const own = isWhole || (isHookName(name) && (trail.through || trail.reader)) ? callees() : []
  const isFollowed = isWhole && own.length > 0 && own.every((one) => one.kind === 'function')
  const reliesOn = isFollowed || readsKeys(dottedName(site.node.callee)) ? null : relianceOf(name)
  findings.escape(path, trail, `passes % to ${name ? `\`${name}\`` : 'a function'}`, reliesOn)
  for (const one of own) {
    if (one.kind === 'function')
      walk.enter(one.path, { ...trail, through: 'hook' }, path.key as number)
  }
}

/** The routes from a known call's result, given that of its first argument. */
function routesOfResult(call: Call, callee: Callee, route: string[]): string[][] | undefined {
  const { name, fromReact } = callee
  const [step, ...rest] = route
  if (fromReact) {
    if (step === READ && (name === 'useContext' || name === 'use')) return [rest]
    if (step === CALL && name === 'useMemo') return [rest]
    if (name === 'useCallback') return [route]
    if (name === 'useDebugValue' || (step === READ && name === 'createElement')) return []
  }
  if (step !== CALL) return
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
  if (libraries.isLazy(name) && rest[0] === AWAIT && rest[1] !== 'default') return []
}

function hasStoreConfig({ arguments: [, options] }: Call): boolean {
  if (options?.type !== 'ObjectExpression') return !!options
  return options.properties.some((one) => !('key' in one) || keyOf(one) !== 'concurrent')
}

/** The trail of what `useContext` gives here. */
function readAt(walk: Walk, site: NodePath<Call>, trail: Trail): Trail {
  const owner = walk.shared.trackedIn.has(fileOf(site)) && ownerOf(site)
  // The plugin sees a conditional `useContext` itself, and leaves it as it is.
  if (owner) followCallers(walk, owner.path, READING)
  return { ...trail, reader: readerAt(site), isUntracked: trail.isUntracked || !owner }
}

function relianceOf(callee: string): Reliance | undefined {
  if (libraries.removesListener(callee)) return 'removed listener'
  if (libraries.addsListener(callee)) return 'added listener'
  if (looksUp(callee)) return 'comparison'
}
