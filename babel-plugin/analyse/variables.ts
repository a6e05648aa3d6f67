/** Which variable each identifier names, and which variables are written or mutated. */
import type { NodePath } from '@babel/core'
import type { Binding, Scope } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeName, isCall, isMember, isTransparent, keyOf, unwrap } from '../syntax'

/** `x.a = 1` is certain to mutate. `x.push(1)` does so only if `x` is a built-in collection. */
export type Mutation = 'assigned' | 'called'

const ARRAY_MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/
const COLLECTION_MUTATORS = /^(set|add|delete|clear)$/
const OBJECT_MUTATORS = /^(assign|defineProperty|defineProperties|setPrototypeOf|set)$/

export class Variables {
  private byIdentifier = new Map<t.Node, Binding>()
  private writes = new Map<Binding, NodePath[]>()
  private mutations = new Map<Binding, Mutation>()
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
    for (const binding of bindings) this.inspect(binding)
    return bindings
  }

  of(identifier: t.Node): Binding | undefined {
    return this.byIdentifier.get(identifier)
  }

  /** The places that give the variable a new value. */
  writesTo(binding: Binding): NodePath[] {
    return this.writes.get(binding) ?? []
  }

  mutationOf(binding: Binding): Mutation | undefined {
    return this.mutations.get(binding)
  }

  private inspect(binding: Binding): void {
    const writes = [...binding.constantViolations]
    for (const reference of binding.referencePaths) {
      // Babel takes `(x as T) = 1` for a read.
      const use = skipTypes(reference)
      if (use !== reference && isWritten(use)) writes.push(use.parentPath!)
      const mutation = mutationAt(reference)
      // A module that fills its own tables as it loads has finished before any render.
      if (mutation && reference.getFunctionParent()) this.markMutated(binding, mutation)
    }
    if (writes.length > 0) this.writes.set(binding, writes)
  }

  /** After `const list = state.items`, to mutate `list` is to mutate `state`. */
  private markMutated(binding: Binding, mutation: Mutation): void {
    const pending = [binding]
    for (const next of pending) {
      if (this.mutations.get(next) === 'assigned' || this.mutations.get(next) === mutation) continue
      this.mutations.set(next, mutation)
      const { node } = next.path
      const sources = node.type === 'VariableDeclarator' && node.init ? rootsOf(node.init) : []
      pending.push(...sources.flatMap((source) => this.of(source) ?? []))
    }
  }
}

function writtenPart(node: t.Node): t.Node {
  return node.type === 'AssignmentExpression' || t.isForXStatement(node) ? node.left : node
}

function rootsOf(expression: t.Node): t.Node[] {
  const node = unwrap(expression)
  if (isMember(node)) return rootsOf(node.object)
  if (node.type === 'LogicalExpression') return [node.left, node.right].flatMap(rootsOf)
  if (node.type === 'ConditionalExpression')
    return [node.consequent, node.alternate].flatMap(rootsOf)
  return [node]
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

function mutationAt(reference: NodePath): Mutation | undefined {
  let path = skipTypes(reference)
  let depth = 0
  for (; isMember(path.parent) && path.key === 'object'; depth++) path = skipTypes(path.parentPath!)
  const { parent } = path

  if (depth > 0 && isWritten(path)) {
    // Setting a ref is what refs are for, and whatever reads `.current` is dealt with there.
    const setsRef = depth === 1 && keyOf(unwrap(path.node) as t.MemberExpression) === 'current'
    return setsRef ? undefined : 'assigned'
  }
  if (!isCall(parent)) return
  const method = calleeName(parent) ?? ''
  if (path.key === 'callee' && depth > 0) {
    const mutates =
      ARRAY_MUTATORS.test(method) || (COLLECTION_MUTATORS.test(method) && !isKept(path.parentPath!))
    return mutates ? 'called' : undefined
  }
  const callee = unwrap(parent.callee)
  const onObject =
    isMember(callee) && /^(Object|Reflect)$/.test((callee.object as t.Identifier).name)
  if (path.key === 0 && onObject && OBJECT_MUTATORS.test(method)) return 'assigned'
}

/** `setDay(day.add(1))`: where the result is kept, the collection is probably an immutable one. */
function isKept({ parent, listKey }: NodePath): boolean {
  return listKey === 'arguments' || isMember(parent) || parent.type === 'VariableDeclarator'
}
