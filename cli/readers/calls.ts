/** Where a value goes when it is called, or is an argument of a call. */
import type { NodePath } from '@babel/core'
import { calleeOf } from '../../babel-plugin/find/callee'
import { isUnconditional, nameOf, ownerOf } from '../../babel-plugin/find/components'
import { inner } from '../../babel-plugin/find/wrappers'
import { isComponentWrapper } from '../../babel-plugin/known/react'
import { type Call, isCall, isHookName } from '../../babel-plugin/syntax'
import { isVolatile } from '../project/comments'
import { fileOf } from '../project/sources'
import { describe } from './findings'
import { fateOfArgument } from './known-calls'
import { pauseBefore } from './late'
import { isRender, readerAt } from './syntax'
import {
  CALL,
  type FunctionPath,
  READ,
  SELECT,
  type Trail,
  copied,
  isCaller,
  isFunction,
  onward,
} from './types'
import type { Walk } from './walk'

const asCaller = (trail: Trail): Trail => (isCaller(trail) ? trail : { ...trail, end: 'caller' })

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
  { shared, reader: callee, end, unresolved }: Trail,
): void {
  const trail: Trail = { shared, route: [CALL], key: '', end: 'read', unresolved }
  const owner = ownerOf(site)
  if (!owner || !isUnconditional(site, owner.path)) {
    const what = `calls \`${calleeOf(site).name}\` ${owner ? 'conditionally' : 'outside a component'}`
    // A hook has other callers, which can still be spared.
    const isPlainCall = end === 'read' && callee && !isHookName(nameOf(callee))
    breaksRules(walk, site, trail, what, isPlainCall ? callee : readerAt(site))
  }
  if (owner) followCallers(walk, owner.path, trail)
}

export function followCallers(walk: Walk, fn: FunctionPath, trail: Trail): void {
  // It adds no hook, and its callers follow the provider.
  if (isVolatile(fn) && isHookName(nameOf(fn))) return
  if (!isHookName(nameOf(fn)) && !trail.unresolved)
    walk.findings.of(trail.shared).components.add(fn)
  walk.function(fn, { ...trail, reader: fn })
}

export function breaksRules(
  walk: Walk,
  at: NodePath,
  trail: Trail,
  what: string,
  reader?: FunctionPath,
): void {
  if (trail.shared.kind === 'hook') return
  walk.findings.add(trail, { ...describe(at, trail, 'other', what), reader, reliesOn: 'no hook' })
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

export function argument(walk: Walk, site: NodePath<Call>, path: NodePath, trail: Trail): void {
  const { findings, definitions } = walk
  const { name } = calleeOf(site)
  const callees = (): ReturnType<typeof definitions.of> =>
    definitions.of(site.get('callee') as NodePath)
  // A form library's `handleSubmit(save)` gives a handler that validates, and then calls `save`.
  if (
    name === 'handleSubmit' &&
    isFunction(trail) &&
    callees().every(({ kind }) => kind === 'other')
  ) {
    findings.use(path, trail, 'late', 'hands % to `handleSubmit`')
    return walk.value(site, asCaller(trail))
  }
  if (trail.end === 'read' && isComponentWrapper(name)) return

  const fate = fateOfArgument(site, path, trail)
  if (fate === 'called') return invoke(walk, site, trail)
  if (Array.isArray(fate)) {
    const isRead = trail.route[0] === READ && fate.length > 0
    const isTracked = trail.shared.trackedIn.has(fileOf(site))
    const owner = isRead && isTracked && ownerOf(site)
    // The plugin sees a conditional `useContext` itself, and leaves it as it is.
    if (owner)
      followCallers(walk, owner.path, { shared: trail.shared, route: [CALL], key: '', end: 'read' })
    const read = isRead && {
      reader: readerAt(site),
      isUntracked: trail.isUntracked || !isTracked || !owner,
    }
    for (const route of fate) walk.value(site, { ...trail, ...read, route })
    return
  }
  if (fate.reliesOn === 'no hook') {
    const isInline = path.isFunction() && isCall(site.node)
    return breaksRules(walk, path, trail, fate.what, isInline ? readerAt(site) : trail.reader)
  }
  if (fate.kind !== 'escape') return findings.use(path, trail, fate.kind, fate.what)

  // The project's own function shows what becomes of the whole value, and a hook what becomes of a
  // handler. The escape still rules a new `@method` out.
  const isWhole = !trail.key && !trail.end && !!trail.reader
  const isHandlerOfHook = !!trail.through && isHookName(name)
  const own = isWhole || isHandlerOfHook || (isHookName(name) && trail.reader) ? callees() : []
  const isFollowed = own.length > 0 && own.every((one) => one.kind === 'function')
  findings.escape(path, trail, fate.what, isWhole && isFollowed ? null : fate.reliesOn)
  for (const callee of own) {
    if (callee.kind === 'function')
      walk.enter(callee.path, { ...trail, through: 'hook' }, path.key as number)
  }
}
