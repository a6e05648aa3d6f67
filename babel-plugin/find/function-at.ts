/** Steps from the node that a comment stands before to the function that its author meant. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { isComponentWrapper } from '../known/react'
import { calleeName, isCall, isTransparent } from '../syntax'

/** By a node's type, the child that holds its value. */
const VALUE_KEYS: Partial<Record<t.Node['type'], string>> = {
  ExportNamedDeclaration: 'declaration',
  ExportDefaultDeclaration: 'declaration',
  VariableDeclaration: 'declarations.0',
  VariableDeclarator: 'init',
  ExpressionStatement: 'expression',
  AssignmentExpression: 'right',
  ReturnStatement: 'argument',
  ObjectProperty: 'value',
  JSXAttribute: 'value',
  JSXExpressionContainer: 'expression',
}

/** Where there is no function, it gives the node at which the search ended. */
export function functionAt(target: NodePath): NodePath {
  const seen = new Set<NodePath>()
  let path = target.key === 'id' ? target.parentPath! : target
  for (let next; !seen.has(path) && (next = stepFrom(path))?.node; path = next!) seen.add(path)
  return path
}

function stepFrom(path: NodePath): NodePath | undefined {
  const { node } = path
  const key = isTransparent(node) ? 'expression' : VALUE_KEYS[node.type]
  if (key) return path.get(key) as NodePath
  // An overload's signature stands for the implementation below it.
  if (t.isTSDeclareFunction(node)) return path.find(({ inList }) => inList)!.getNextSibling()
  if (isCall(node) && isComponentWrapper(calleeName(node))) {
    return (path.get('arguments') as NodePath[])[0]
  }
  // The `Nav` of `memo(Nav)`.
  const binding = t.isIdentifier(node) && isCall(path.parent) && path.scope.getBinding(node.name)
  return binding && binding.constant ? binding.path : undefined
}
