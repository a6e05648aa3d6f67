/**
 * Sorts the references to a context into providers, reads and the rest, and follows its aliases.
 *
 *     const Alias = C      const P = C.Provider      const { Provider } = C
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { isMember, keyOf } from '../syntax'
import { type Held, type Provider, providerAt } from './providers'
import { type Read, readAt } from './reads'
import { outermost } from './wrappers'

export interface Uses {
  providers: Provider[]
  reads: Read[]
  /** Exports, `Consumer`, `contextType`, arguments. Not types, and not `displayName`. */
  otherUses: NodePath[]
  /** The variables that hold the context or its `Provider`. */
  variables: Set<Binding>
}

export function findUses(context: Binding): Uses {
  const followed = new Set<Binding>()
  const uses: Uses = { providers: [], reads: [], otherUses: [], variables: followed }

  function follow(binding: Binding, held: Held): void {
    if (followed.has(binding)) return
    followed.add(binding)
    for (const reference of binding.referencePaths) if (!isInert(reference)) sort(reference, held)
  }

  /** Tells whether `id` is a variable that always holds what it is declared with. */
  function followAlias(id: t.Node, declarator: NodePath, held: Held): boolean {
    const alias = t.isIdentifier(id) ? declarator.scope.getBinding(id.name) : undefined
    if (!alias?.constant || context.constantViolations.length > 0) return false
    follow(alias, held)
    return true
  }

  function sort(reference: NodePath, held: Held): void {
    const path = outermost(reference)
    const parent = path.parentPath!
    const member = memberName(path)
    if (held === 'context' && member === 'Provider') return sort(parent, 'provider')
    if (member === 'displayName') return

    if (parent.isVariableDeclarator() && path.key === 'init') {
      const { id } = parent.node
      const properties = held === 'context' && t.isObjectPattern(id) ? id.properties : []
      const aliases = properties.filter(
        (property) =>
          t.isObjectProperty(property) &&
          keyOf(property) === 'Provider' &&
          followAlias(property.value, parent, 'provider'),
      )
      if (aliases.length > 0 && aliases.length === properties.length) return
      if (followAlias(id, parent, held)) return
    }

    const provider = providerAt(path, held)
    const read = held === 'context' ? readAt(path, context) : undefined
    // The rewrite names the context, which another variable may hide where an alias is used.
    if (provider && path.scope.getBinding(context.identifier.name) === context) {
      uses.providers.push(provider)
    } else if (read) uses.reads.push(read)
    else uses.otherUses.push(reference)
  }

  follow(context, 'context')
  uses.providers.sort((a, b) => a.path.node.start! - b.path.node.start!)
  return uses
}

const isInert = (reference: NodePath): boolean =>
  !!reference.findParent(
    (path) => path.isJSXClosingElement() || path.isTSTypeQuery() || path.isTypeofTypeAnnotation(),
  )

function memberName({ parent, key }: NodePath): string | undefined {
  if (key !== 'object') return
  if (t.isJSXMemberExpression(parent)) return parent.property.name
  return isMember(parent) ? keyOf(parent) : undefined
}
