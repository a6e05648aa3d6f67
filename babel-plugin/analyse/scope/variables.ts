/** Which variable each identifier names, and which variables are given new values. */
import type { NodePath } from '@babel/core'
import type { Binding, Scope } from '@babel/traverse'
import * as t from '@babel/types'
import { isTransparent } from '../../syntax'
import { remember } from '../remember'

export class Variables {
  private byIdentifier = new Map<t.Node, Binding>()
  private scopes = new Set<Scope>()

  constructor(readonly program: Scope) {
    this.add(program)
  }

  /** Makes the variables in and around a declaration known. The rest of the file costs nothing. */
  open = remember((path: NodePath): void => {
    for (let scope = path.scope; scope; scope = scope.parent) this.add(scope)
    path.traverse({ Scopable: ({ scope }) => this.add(scope) })
  })

  private add(scope: Scope): void {
    if (this.scopes.has(scope)) return
    this.scopes.add(scope)
    for (const binding of Object.values(scope.bindings)) {
      for (const { node } of binding.referencePaths) this.byIdentifier.set(node, binding)
      for (const { node } of binding.constantViolations) {
        const target = t.isAssignmentExpression(node) || t.isForXStatement(node) ? node.left : node
        const written = t.getBindingIdentifiers(target, true)[binding.identifier.name] ?? []
        for (const identifier of written) this.byIdentifier.set(identifier, binding)
      }
    }
  }

  of(identifier: t.Node): Binding | undefined {
    return this.byIdentifier.get(identifier)
  }

  /** The name of the global that a node is, if it is one. */
  globalOf(node: t.Node): string | undefined {
    const isFree = node.type === 'Identifier' && !this.of(node) && this.program.hasGlobal(node.name)
    return isFree ? node.name : undefined
  }

  /** The places that give the variable a new value. */
  writesTo = remember((binding: Binding): NodePath[] => {
    // Babel takes `(x as T) = 1` for a read.
    const typed = binding.referencePaths.flatMap((reference) => {
      const use = skipTypes(reference)
      return use !== reference && isWritten(use) ? [use.parentPath!] : []
    })
    return [...binding.constantViolations, ...typed]
  })
}

export const isInModule = ({ scope }: Binding): boolean => scope.block.type === 'Program'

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
