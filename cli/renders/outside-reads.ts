/**
 * Joins the reach of all that runs in one component's render, to tell which marks it needs.
 *
 *     function Badge({ type }) { return colourOf(type) }                    needs no mark itself
 *     const colourOf = (type) => BUILT_IN[type] ?? customColours()[type]    a call behind a branch
 *     const customColours = () => JSON.parse(localStorage.colours)          takes `@volatile caller`
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { stepPastChoices } from '../../babel-plugin/analyse/effects/steps'
import { remember } from '../../babel-plugin/analyse/remember'
import { calleeOf } from '../../babel-plugin/find/callee'
import { contains, roleOf } from '../../babel-plugin/find/components'
import { usesReact } from '../../babel-plugin/find/volatile'
import { type Call, isHookName } from '../../babel-plugin/syntax'
import { commentedIn, isVolatile } from '../project/comments'
import type { FunctionPath } from '../readers/types'
import type { Reach } from './reach'

export interface OutsideRead {
  read: NodePath
  /** Where only some renders get to each read: the plain functions and statements to mark instead, each with its read. */
  rarePlaces?: Map<NodePath, NodePath>
}

/** How code is reached from the component. Where there are several ways, the last in this list counts. */
const enum Way {
  /** Behind a condition or an early return in a plain function. */
  Branch,
  Always,
  /** From a hook's callback or a ref's, where React takes no subscription. */
  Callback,
}

/**
 * Nothing if a mark or a hook re-renders the component whenever that matters.
 *
 * @param all The component, and every function that runs in its render.
 */
export function outsideReadOf(
  component: FunctionPath,
  all: FunctionPath[],
  reachOf: (fn: FunctionPath) => Reach,
): OutsideRead | undefined {
  if (!all.some((fn) => reachOf(fn).reads.length > 0)) return
  if (all.some((fn) => isVolatile(fn) && !isPlain(fn))) return
  const watchers = new Set(all.flatMap((fn) => [...reachOf(fn).watchers]))

  const rarePlaces = new Map<NodePath, NodePath>()
  const isMarked = (path: NodePath): boolean =>
    rarePlaces.has(path) || commentedIn(path, 'caller').has(path.node)
  const isCovered = (path: NodePath, way: Way): boolean =>
    way !== Way.Callback && placesAhead(path).some(isMarked)

  const ways = new Map([[component, Way.Always]])
  const queue = [component]
  for (const fn of queue) {
    const { reads, calls } = reachOf(fn)
    const outer = ways.get(fn)!
    for (const { path, watcher } of reads) {
      const way = wayTo(path, fn, outer)
      if (watchers.has(watcher!) || isCovered(path, way)) continue
      const place = outer === Way.Branch ? fn : path.getStatementParent()!
      const isRare =
        way === Way.Branch && isPlain(fn) && (place === fn || wayTo(place, fn, outer) === way)
      if (!isRare) return { read: path }
      rarePlaces.set(place, path)
    }
    for (const [called, places] of calls) {
      for (const place of places) {
        const way = wayTo(place, fn, outer)
        if (way <= (ways.get(called) ?? -1) || isCovered(place, way)) continue
        ways.set(called, way)
        queue.push(called)
      }
    }
  }
  const [first] = rarePlaces.values()
  return first && { read: first, rarePlaces }
}

/** A named function of the module that neither makes elements nor calls a hook. */
const isPlain = remember(
  (fn: FunctionPath): boolean =>
    !fn.getFunctionParent() &&
    (t.isFunctionDeclaration(fn.node) ? !!fn.node.id : t.isVariableDeclarator(fn.parent)) &&
    !fn.node.async &&
    !fn.node.generator &&
    !roleOf(fn) &&
    !usesReact(fn.node),
)

const statementsBefore = (path: NodePath): NodePath[] =>
  path.isStatement() && path.inList ? path.getAllPrevSiblings() : []

/** The statements and functions that have begun whenever this code runs. */
const placesAhead = (path: NodePath): NodePath[] =>
  path.getFunctionParent()
    ? [path, ...statementsBefore(path), ...placesAhead(path.parentPath!)]
    : [path]

/** @param outer The way to `fn`, in which `place` lies. */
function wayTo(place: NodePath, fn: FunctionPath, outer: Way): Way {
  let way = outer
  for (let path = place; path !== fn && way !== Way.Callback; path = path.parentPath!) {
    if ((path === place || path.isFunction()) && isCallback(path)) way = Way.Callback
    // A component takes its own branches often, so only a plain function's count.
    else if (isPlain(fn) && isBranch(path)) way = Way.Branch
  }
  return way
}

function isCallback(path: NodePath): boolean {
  const { kind, to, key } = stepPastChoices(path)
  if (kind === 'prop') return key === 'ref'
  return kind === 'pass' && isHookName(calleeOf(to as NodePath<Call>).name)
}

const mayReturn = ({ node }: NodePath): boolean =>
  t.isIfStatement(node) && contains(node, t.isReturnStatement)

const isBranch = (path: NodePath): boolean =>
  /^(consequent|alternate|handler)$/.test(`${path.listKey ?? path.key}`) ||
  (path.key === 'right' && t.isLogicalExpression(path.parent)) ||
  statementsBefore(path).some(mayReturn)
