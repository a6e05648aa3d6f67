/** Which variable each identifier names, and which variables are given new values. */
import type { NodePath } from '@babel/core'
import type { Binding, Scope } from '@babel/traverse'
import * as t from '@babel/types'
import { isTransparent } from '../syntax'
import { remember } from './remember'

export class Variables {
  private byIdentifier = new Map<t.Node, Binding>()
  private writes = new Map<Binding, NodePath[]>()
  private scopes = new Set<Scope>()

  /** Makes the variables of these scopes known. Those of other scopes stay out of the analysis. */
  add(scopes: Iterable<Scope>): Binding[] {
    const bindings = [...scopes].flatMap((scope) => {
      if (this.scopes.has(scope)) return []
      this.scopes.add(scope)
      return Object.values(scope.bindings)
    })
    for (const binding of bindings) {
      for (const { node } of binding.referencePaths) this.byIdentifier.set(node, binding)
      for (const write of binding.constantViolations) {
        const written = t.getBindingIdentifiers(writtenPart(write.node), true)
        for (const id of written[binding.identifier.name] ?? []) this.byIdentifier.set(id, binding)
      }
    }
    return bindings
  }

  of(identifier: t.Node): Binding | undefined {
    return this.byIdentifier.get(identifier)
  }

  /** The places that give the variable a new value. */
  writesTo(binding: Binding): NodePath[] {
    return remember(this.writes, binding, () => {
      // Babel takes `(x as T) = 1` for a read.
      const typed = binding.referencePaths.flatMap((reference) => {
        const use = skipTypes(reference)
        return use !== reference && isWritten(use) ? [use.parentPath!] : []
      })
      return [...binding.constantViolations, ...typed]
    })
  }
}

function writtenPart(node: t.Node): t.Node {
  return node.type === 'AssignmentExpression' || t.isForXStatement(node) ? node.left : node
}

export function skipTypes(path: NodePath): NodePath {
  while (isTransparent(path.parent)) path = path.parentPath!
  return path
}

/** The target of `=`, `++`, `delete`, `for…of` or a destructuring assignment. */
export function isWritten({ key, parent, parentPath }: NodePath): boolean {
  switch (parent.type) {
    case 'AssignmentExpression':
    case 'AssignmentPattern':
    case 'ForOfStatement':
    case 'ForInStatement':
      return key === 'left'
    case 'UpdateExpression':
    case 'ArrayPattern':
    case 'RestElement':
      return true
    case 'UnaryExpression':
      return parent.operator === 'delete'
    case 'ObjectProperty':
      return key === 'value' && parentPath!.parent.type === 'ObjectPattern'
    default:
      return false
  }
}
