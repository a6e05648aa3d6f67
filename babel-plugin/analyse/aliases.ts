import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeName, isCall } from '../syntax'
import { isIteratorName } from './timing'

/** The variables that an expression's object, or its parts, are handed to. */
export function aliasesOf(path: NodePath): Binding[] {
  const { parent, key, listKey, scope } = path
  if (parent.type === 'VariableDeclarator' && key === 'init') return declaredBy(parent.id, path)
  if (parent.type === 'AssignmentExpression' && key === 'right')
    return declaredBy(parent.left, path)
  if (parent.type === 'ForOfStatement' && key === 'right') {
    const { left } = parent
    return declaredBy(t.isVariableDeclaration(left) ? left.declarations[0]!.id : left, path)
  }
  if (!isCall(parent)) return []
  if (key === 'callee' && isIteratorName(calleeName(parent))) {
    const [callback] = (path.parentPath as NodePath<t.CallExpression>).get('arguments')
    return parameterOf(callback, calleeName(parent)!.startsWith('reduce') ? 1 : 0)
  }
  if (listKey !== 'arguments' || parent.callee.type !== 'Identifier') return []
  const declaration = scope.getBinding(parent.callee.name)?.path
  const fn = declaration?.isVariableDeclarator() ? declaration.get('init') : declaration
  return parameterOf(fn as NodePath | undefined, key as number)
}

function parameterOf(fn: NodePath | undefined, index: number): Binding[] {
  return fn?.isFunction() && fn.node.params[index] ? declaredBy(fn.node.params[index], fn) : []
}

/** The variables of a pattern, less its rest elements, which are copies. */
function declaredBy(pattern: t.Node | null, place: NodePath): Binding[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [place.scope.getBinding(pattern.name) ?? []].flat()
    case 'AssignmentPattern':
      return declaredBy(pattern.left, place)
    case 'ObjectProperty':
      return declaredBy(pattern.value, place)
    case 'ObjectPattern':
      return pattern.properties.flatMap((item) => declaredBy(item, place))
    case 'ArrayPattern':
      return pattern.elements.flatMap((item) => declaredBy(item, place))
    default:
      return []
  }
}
