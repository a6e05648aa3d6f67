/** What one use of a variable does to its object, as far as the syntax around it shows. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { type Call, calleeName, isCall, isMember, keyOf, returnedBy, unwrap } from '../syntax'
import type { Mutation } from './mutations'
import { isIteratorName } from './timing'
import { isWritten, skipTypes } from './variables'

const ARRAY_MUTATORS = new Set([
  ...['push', 'pop', 'shift', 'unshift', 'splice'],
  ...['sort', 'reverse', 'fill', 'copyWithin'],
])
const COLLECTION_MUTATORS = new Set(['set', 'add', 'delete', 'clear'])
const OBJECT_MUTATORS = new Set([
  ...['assign', 'defineProperty', 'defineProperties'],
  ...['setPrototypeOf', 'set', 'deleteProperty'],
])
const SUBSCRIBERS = new Set(['subscribe', 'addListener', 'addEventListener'])
const ELEMENT_GETTERS = new Set(['at', 'get', 'find', 'findLast'])

export const isMutatorName = (name: string | undefined): boolean =>
  ARRAY_MUTATORS.has(name!) || COLLECTION_MUTATORS.has(name!)

/** `includes`, `map`, `trim` and the like, which tell of data and not of a library's object. */
export const isBuiltInMethod = (name: string | undefined): boolean =>
  name !== undefined && [Array, String, Set].some(({ prototype }) => name in prototype)

/** The functions written in an object literal, or in the one that a memo's callback builds. */
export function methodsOf(init: t.Node): (string | undefined)[] {
  const node = unwrap(init)
  if (node.type === 'ObjectExpression') {
    return node.properties.flatMap((item) =>
      item.type === 'ObjectMethod' ||
      (item.type === 'ObjectProperty' && (t.isFunction(item.value) || item.shorthand))
        ? [keyOf(item)]
        : [],
    )
  }
  const callback = isCall(node) && node.arguments[0]
  if (!callback || !t.isFunction(callback)) return []
  const statements = t.isBlockStatement(callback.body) ? callback.body.body : []
  const declared = statements.flatMap((item) =>
    t.isVariableDeclaration(item) ? item.declarations.flatMap(({ init }) => init ?? []) : [],
  )
  return [...returnedBy(callback), ...declared].flatMap(methodsOf)
}

export interface Reach {
  /** The largest expression around a reference that is its object or a part of it. */
  path: NodePath
  /** How many members lie between the two. */
  depth: number
  viaCurrent: boolean
}

export function reachOf(reference: NodePath): Reach {
  const reach = { path: skipTypes(reference), depth: 0, viaCurrent: false }
  for (;;) {
    const { parent, key, parentPath } = reach.path
    if (isMember(parent) && key === 'object') {
      reach.viaCurrent ||= reach.depth === 0 && keyOf(parent) === 'current'
      reach.depth++
    } else if (isCall(parent) && key === 'callee') {
      if (reach.depth === 0 || !ELEMENT_GETTERS.has(calleeName(parent)!)) return reach
    } else if (
      !t.isLogicalExpression(parent) &&
      !(t.isConditionalExpression(parent) && key !== 'test')
    ) {
      return reach
    }
    reach.path = skipTypes(parentPath!)
  }
}

export function evidenceAt({ path, depth, viaCurrent }: Reach): Mutation['evidence'] | undefined {
  if (depth > 0 && isWritten(path)) return viaCurrent && depth === 1 ? 'current' : 'assignment'
  if (isMember(path.node) && SUBSCRIBERS.has(keyOf(path.node)!)) return 'command'
  if (!isCall(path.parent)) return
  const call = path.parentPath as NodePath<Call>
  const name = calleeName(call.node)!
  if (path.key === 0) {
    const callee = unwrap(call.node.callee)
    const owner = isMember(callee) && t.isIdentifier(callee.object) && callee.object.name
    const isStatic = owner === 'Object' || owner === 'Reflect'
    return isStatic && OBJECT_MUTATORS.has(name) ? 'assignment' : undefined
  }
  if (path.key !== 'callee' || depth === 0) return
  if (ARRAY_MUTATORS.has(name)) return 'mutator'
  if (COLLECTION_MUTATORS.has(name) && !isKept(call)) return 'mutator'
  return isDiscarded(call) && !isIteratorName(name) ? 'command' : undefined
}

/** `setDay(day.add(1))`: where the result is kept, the collection is probably an immutable one. */
function isKept(call: NodePath): boolean {
  let path = skipTypes(call)
  // `seen.add(a).add(b)` keeps as much as its last call does.
  while (
    isMember(path.parent) &&
    path.parentPath!.key === 'callee' &&
    isMutatorName(keyOf(path.parent))
  ) {
    path = skipTypes(path.parentPath!.parentPath!)
  }
  const { parent, listKey } = path
  if (calleeName(call.node as Call) === 'delete' && t.isVariableDeclarator(parent)) return false
  return (
    listKey === 'arguments' ||
    isMember(parent) ||
    t.isVariableDeclarator(parent) ||
    t.isAwaitExpression(parent)
  )
}

function isDiscarded({ parent, key }: NodePath): boolean {
  return (
    t.isExpressionStatement(parent) ||
    t.isUnaryExpression(parent, { operator: 'void' }) ||
    (t.isSequenceExpression(parent) && key !== parent.expressions.length - 1)
  )
}
