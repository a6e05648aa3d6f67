/** What each of the plugin's steps does to a trail. A step that has no case here is an escape. */
import type { NodePath } from '@babel/core'
import { isOuterVariable } from '../../babel-plugin/analyse/effects/late'
import { type Step, stepFrom } from '../../babel-plugin/analyse/effects/steps'
import { usesThis } from '../../babel-plugin/analyse/effects/summary'
import { isRender } from '../../babel-plugin/analyse/effects/timing'
import { calleeOf } from '../../babel-plugin/find/callee'
import { inner } from '../../babel-plugin/find/wrappers'
import { isEffectHook } from '../../babel-plugin/known/react'
import type { Call } from '../../babel-plugin/syntax'
import { isVolatile } from '../project/comments'
import { argument, call, invoke } from './calls'
import { holdersOf } from './elements'
import { changingCaptureOf } from './one-file'
import { prop } from './props'
import {
  AWAIT,
  CALL,
  type FunctionPath,
  READ,
  type Trail,
  asCaller,
  behind,
  copied,
  isResult,
  onward,
} from './types'
import type { Walk } from './walk'

export function follow(walk: Walk, path: NodePath, trail: Trail): void {
  const { findings } = walk
  if (trail.omittedBy && walk.isFunction(trail)) {
    findings.use(path, trail, 'late', `leaves % out of the list of \`${trail.omittedBy}\``)
    trail = { ...trail, omittedBy: undefined }
  }
  const step = stepFrom(path)
  const { from, to, key } = step
  const { route, end } = trail
  const holders = end === 'element' && holdersOf(step, route)
  if (holders) return holders.forEach((holder) => walk.value(holder, { ...trail, route: [] }))

  switch (step.kind) {
    case 'test':
      return
    case 'drop':
      return isResult(trail) ? findings.read(from, trail) : undefined
    case 'read':
      return member(walk, step, trail)
    case 'write':
      return findings.escape(from, trail, 'assigns to %')
    case 'call':
      return call(walk, to as NodePath<Call>, trail)
    case 'pass':
      return argument(walk, step, trail)
    case 'list':
      return dependency(walk, step, trail)
    case 'compare':
      return findings.escape(from, trail, 'compares %', 'comparison')
    // A Proxy differs from a literal as the value itself does.
    case 'operand':
      return findings.escape(from, trail, 'compares %', null)
    case 'choose':
      return walk.value(to, trail)
    case 'await':
      return walk.value(to, route[0] === AWAIT ? onward(trail) : trail)
    case 'assign':
      if (stepFrom(to.parentPath!).kind !== 'drop') walk.value(to.parentPath!, trail)
      if (isOuterVariable(to) && (walk.isFunction(trail) || isResult(trail))) {
        const kind = walk.isFunction(trail) ? 'late' : 'other'
        findings.use(from, trail, kind, 'keeps % in an outer variable')
      }
      return walk.bind(to, trail)
    case 'bind':
    case 'default':
      return walk.bind(to, trail)
    case 'return':
      return returned(walk, to as FunctionPath, trail)
    case 'hold':
      if (to.isObjectExpression()) return walk.hold(from.parentPath!, to, key, trail)
      return key
        ? walk.value(to, behind(trail, key))
        : findings.escape(from, trail, 'puts % in a list')
    case 'spread':
      if (!to.isObjectExpression() || usesThis(to.node))
        return findings.escape(from, trail, 'spreads %', null)
      if (isResult(trail)) findings.read(from, trail)
      return end === 'data' && !route[0] ? undefined : walk.value(to, copied(trail))
    case 'prop':
      return prop(walk, to.parentPath!, to, key!, trail)
    case 'props':
      if (route.length !== 1) return findings.escape(from, trail, 'spreads % into props', null)
      return prop(walk, to.parentPath!, to, route[0]!, onward(trail))
    case 'child':
      if (end !== 'read' || !to.isJSXElement()) break
      return prop(walk, to.get('openingElement'), from.parentPath!, 'children', trail)
    case 'render':
      if (route[0] === READ || (trail.unresolved && route[0] === CALL)) return
      if (route.length > 0) break
      return findings.use(from, trail, 'render', 'renders % as a component')
    case 'export':
      return walk.exported(from, key!, trail)
  }
  findings.escape(from, trail, 'uses % in a way that is not followed')
}

function member(walk: Walk, { to, key }: Step, trail: Trail): void {
  const { kind, to: site } = stepFrom(to)
  if (kind === 'call' && walk.isFunction(trail)) {
    if (key === 'call' || key === 'apply') return invoke(walk, site, trail)
    if (key === 'bind') return walk.value(site, asCaller(trail))
  }
  if (kind === 'call' && key === 'then' && trail.route[0] === AWAIT) {
    const [callback] = site.get('arguments') as NodePath[]
    if (callback) return walk.enter(callback, onward(trail))
  }
  const next = walk.member(to, key, trail)
  if (next) walk.value(to, next)
}

function returned(walk: Walk, fn: FunctionPath, trail: Trail): void {
  // Which of the hook's callers gave it is not known, and each has its doubt already.
  if (trail.through === 'hook' && isRender(fn)) return
  if (trail.end === 'data' && fn !== trail.reader) return
  // Whoever calls this hook is the reader from here on, unless it hands out the provider's own value.
  const next = fn === trail.reader && !isVolatile(fn) ? { ...trail, reader: undefined } : trail
  walk.function(fn, fn.node.async ? behind(next, CALL, AWAIT) : behind(next, CALL))
}

/**
 * A `useCallback` has to list what it calls, so there all depends on where the callback goes. But one
 * that omits a variable may be fresh only because what it does list is new in every render.
 */
function dependency(walk: Walk, { from, to }: Step, trail: Trail): void {
  const { name, fromReact } = calleeOf(to as NodePath<Call>)
  let what = `lists % as a dependency of \`${name}\``
  if (fromReact && name === 'useCallback') {
    if (trail.end === 'data' || trail.end === 'read') return
    const [callback, list] = (to.get('arguments') as NodePath[]).map(inner)
    const omitted =
      callback!.isFunction() && changingCaptureOf(walk.definitions.sources, callback, list!.node)
    if (omitted === undefined) return walk.value(to, { ...trail, route: [], end: 'lister' })
    what += `, and omits ${omitted ? `\`${omitted}\`` : 'what its callback closes over'}`
  }
  walk.findings.use(
    from,
    trail,
    'dependency',
    what,
    isEffectHook(name) ? 'new identity' : undefined,
  )
}
