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
import { isMember, keyOf, unwrap } from '../../syntax'
import type { Names } from '../scope'
import { skipTypes } from '../scope/variables'

const FORCING_HOOK = /^use(Force(Update|Re[rR]ender|Render)|Re[rR]ender|Update)$/

/** @param results What the function shares. The list of a memo among them reads nothing. */
export function findForcedRender(
  fn: NodePath<t.Function>,
  results: t.Node[],
  names: Names,
  seen = new Set<t.Node>([fn.node]),
): t.Node | undefined {
  const { variables, hooks } = names
  const memos = new Set(
    results.map(unwrap).map((node) => {
      const declaration = variables.of(node)?.path.node
      return t.isVariableDeclarator(declaration) && declaration.init
        ? unwrap(declaration.init)
        : node
    }),
  )
  const referencesOf = (
    node: t.Node | null | undefined,
    { scope }: NodePath,
  ): NodePath[] | undefined =>
    t.isIdentifier(node) ? scope.getBinding(node.name)?.referencePaths : node ? undefined : []
  const takesSetter = ({ parent }: NodePath): boolean => isMember(parent) && keyOf(parent) === '1'
  const readsNothing = ({ parent, parentPath }: NodePath): boolean =>
    t.isUnaryExpression(parent, { operator: 'void' }) ||
    (t.isArrayExpression(parent) && memos.has(parentPath!.parent))

  function isUnread(call: NodePath): boolean {
    const id = t.isVariableDeclarator(call.parent) && call.parent.id
    if (!id) return takesSetter(call)
    if (!t.isArrayPattern(id)) return !!referencesOf(id, call)?.every(takesSetter)
    return (
      !!referencesOf(id.elements[1], call)?.length &&
      !!referencesOf(id.elements[0], call)?.every(readsNothing)
    )
  }

  function forces(call: NodePath<t.CallExpression>): boolean {
    const hook = hooks.calledBy(call.node)
    if (!hook) return false
    if (hook.name === 'useSyncExternalStore') return t.isExpressionStatement(call.parent)
    if (hook.fromReact) return /^use(State|Reducer)$/.test(hook.name) && isUnread(skipTypes(call))
    const declaration = variables.of(unwrap(call.node.callee))?.path
    const own = declaration?.isVariableDeclarator() ? declaration.get('init') : declaration
    if (!own?.isFunction()) return FORCING_HOOK.test(hook.name) && call.node.arguments.length === 0
    return !seen.has(own.node) && !!findForcedRender(own, [], names, seen.add(own.node))
  }

  return names.bodyOf(fn).calls.find(forces)?.node
}

/** The same in a class. */
export function findForceUpdate(place: NodePath): t.Node | undefined {
  let found: t.Node | undefined
  t.traverseFast(place.findParent((path) => path.isClass())?.node, (node) => {
    if (isMember(node) && keyOf(node) === 'forceUpdate') found ??= node
  })
  return found
}
