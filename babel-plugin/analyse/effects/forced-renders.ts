/**
 * Finds state whose value nobody reads. It is set to force a render, which means that something
 * has changed in place.
 *
 *     const [, update] = useReducer((n) => n + 1, 0)
 *     const update = useForceUpdate()
 *     return useMemo(() => ({ editor }), [editor, version])
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { outermost } from '../../find/wrappers'
import { forcesRender } from '../../known/libraries'
import { isMember, keyOf, unwrap } from '../../syntax'
import type { Names } from '../scope'
import { functionPathOf } from '../scope/variables'
import { stepFrom } from './steps'

/** @param memos The memos that are the result. Their lists read nothing. */
export function findForcedRender(fn: t.Node, memos: unknown[], names: Names): t.Node | undefined {
  const { variables, hooks } = names
  const seen = new Set([fn])
  function takesSetter(pair: NodePath): boolean {
    const { kind, key } = stepFrom(pair)
    return kind === 'read' && key === '1'
  }
  const readsNothing = ({ parent, parentPath }: NodePath): boolean =>
    t.isUnaryExpression(parent, { operator: 'void' }) ||
    (t.isArrayExpression(parent) && memos.includes(parentPath!.parent))

  function isUnread(call: NodePath): boolean {
    const id = call.parent.type === 'VariableDeclarator' && call.parent.id
    if (!id) return takesSetter(call)
    const [state, setter] = (t.isArrayPattern(id) ? id.elements : [id]).map((node) =>
      t.isIdentifier(node) ? call.scope.getBinding(node.name)!.referencePaths : node ? [call] : [],
    )
    if (!t.isArrayPattern(id)) return state!.length > 0 && state!.every(takesSetter)
    return !!setter?.length && state!.every(readsNothing)
  }

  function forces(call: NodePath<t.CallExpression>): boolean {
    const { name = '', fromReact } = hooks.calledBy(call.node) ?? {}
    if (name === 'useSyncExternalStore') return t.isExpressionStatement(call.parent)
    if (fromReact) return /^use(State|Reducer)$/.test(name) && isUnread(outermost(call))
    const own = name && functionPathOf(variables.of(unwrap(call.node.callee)))?.node
    if (!own) return forcesRender(name) && call.node.arguments.length === 0
    return !seen.has(own) && !!seen.add(own) && [...variables.bodyOf(own).calls].some(forces)
  }

  return [...variables.bodyOf(fn).calls].find(forces)?.node
}

/** The same in a class. */
export function findForceUpdate(place: NodePath): t.Node | undefined {
  let found: t.Node | undefined
  t.traverseFast(place.findParent((path) => path.isClass())?.node, (node) => {
    if (isMember(node) && keyOf(node) === 'forceUpdate') found ??= node
  })
  return found
}
