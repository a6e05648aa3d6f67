/**
 * Values that are made anew with each render, and yet follow from the variables that they mention.
 * To depend on one is to depend on those variables, and not on its identity.
 *
 *     open ? close : show        field('name')        move.bind(null, 1)        { reset, undo }
 */
import * as t from '@babel/types'
import {
  type Literal,
  type Member,
  isCall,
  isLiteral,
  isMember,
  isNullish,
  keyOf,
  unwrap,
} from '../syntax'

import type { OriginOf } from './origin'
import type { Origins } from './origins'
import type { Surroundings } from './surroundings'

export function isConstant(expression: t.Node): boolean {
  const node = unwrap(expression)
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0
  if (node.type === 'UnaryExpression') return isNullish(node) || isConstant(node.argument)
  if (node.type === 'BinaryExpression') return isConstant(node.right) && isConstant(node.left)
  return isNullish(node) || (t.isLiteral(node) && node.type !== 'RegExpLiteral')
}

export function derivesFunction(origins: Origins, node: t.Node): boolean {
  if (!isCall(node)) return isChoiceOfFunctions(origins, node)
  const callee = unwrap(node.callee)
  return (
    (isMember(callee) ? isBind(origins, callee) : isCurried(origins, callee)) &&
    node.arguments.every((argument) =>
      isLiteral(argument)
        ? membersOf(argument, origins.around)
        : followsFromVariables(argument, origins.around),
    )
  )
}

/** A named literal that nothing changes or holds, whose members follow from their variables. */
export function isFixedLiteral(
  { around }: Origins,
  { node, binding }: OriginOf<'literal'>,
): boolean {
  return !!binding && around.literals.usesOf(binding, node).isOnlyRead && !!membersOf(node, around)
}

export function memberOfFixedLiteral(
  origins: Origins,
  literal: OriginOf<'literal'>,
  key: string | undefined,
): t.Node | undefined {
  if (key === undefined || !isFixedLiteral(origins, literal)) return
  return membersOf(literal.node, origins.around)!.get(key)
}

/** The expression under each key, if all keys are known and all values follow from variables. */
function membersOf(literal: Literal, around: Surroundings): Map<string, t.Node> | undefined {
  if (around.fixedMembers.has(literal)) return around.fixedMembers.get(literal)
  const entries =
    literal.type === 'ArrayExpression'
      ? literal.elements.map((element, index) => [String(index), element] as const)
      : literal.properties.map((property) => {
          if (property.type === 'ObjectProperty') return [keyOf(property), property.value] as const
          return t.isObjectMethod(property, { kind: 'method' })
            ? ([keyOf(property), property] as const)
            : []
        })
  const isFixed = entries.every(
    ([key, value]) =>
      key !== undefined && key !== '__proto__' && value && followsFromVariables(value, around),
  )
  const members = isFixed ? new Map(entries as (readonly [string, t.Node])[]) : undefined
  around.fixedMembers.set(literal, members)
  return members
}

function isBind(origins: Origins, callee: Member): boolean {
  if (keyOf(callee) !== 'bind') return false
  const { type } = origins.ofExpression(callee.object)
  return type === 'function' || type === 'setter' || type === 'callback'
}

/** `(name) => (value) => …`, which does nothing but remember its arguments. */
function isCurried(origins: Origins, callee: t.Node): boolean {
  const binding = origins.around.variables.of(callee)
  const origin = binding && origins.ofVariable(binding)
  const fn = origin && (origin.type === 'function' || origin.type === 'module') && origin.node
  if (!fn || !t.isFunction(fn) || fn.async || fn.generator) return false
  const [first] = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const result = t.isReturnStatement(first) ? first.argument : fn.body
  return !!result && t.isFunction(unwrap(result)) && fn.params.every((item) => t.isIdentifier(item))
}

function isChoiceOfFunctions(origins: Origins, choice: t.Node): boolean {
  const arms: t.Node[] = []
  const tests: t.Node[] = []
  for (const pending = [choice]; pending.length > 0;) {
    const node = unwrap(pending.pop()!)
    if (node.type === 'ConditionalExpression') {
      tests.push(node.test)
      pending.push(node.consequent, node.alternate)
    } else if (node.type === 'LogicalExpression') {
      if (node.operator === '&&') tests.push(node.left)
      else pending.push(node.left)
      pending.push(node.right)
    } else if (node === choice) return false
    else arms.push(node)
  }
  if (![...tests, ...arms].every((node) => followsFromVariables(node, origins.around))) return false
  const types = arms.map((arm) => (isMember(arm) ? 'member' : origins.ofExpression(arm).type))
  return types.includes('function') && types.every((type) => PLAIN_ARMS.has(type))
}

/** Other arms have an identity that their author chose, or may change behind it. */
const PLAIN_ARMS = new Set(['function', 'method', 'setter', 'module', 'constant', 'value'])

function followsFromVariables(expression: t.Node, around: Surroundings): boolean {
  const node = unwrap(expression)
  const follows = (part: t.Node): boolean => followsFromVariables(part, around)
  if (t.isFunction(node)) return true

  if (isMember(node)) return isLocalChain(node, around)
  if (t.isUnaryExpression(node)) return follows(node.argument)
  if (t.isBinary(node)) return follows(node.left) && follows(node.right)
  if (t.isTemplateLiteral(node)) return node.expressions.every(follows)
  const binding = around.variables.of(node)
  if (!binding) return isConstant(node)
  return binding.kind !== 'var' && around.variables.writesTo(binding).length === 0
}

/** `user.role`, where `user` is a constant of the hook and so among the captures. */
function isLocalChain(node: t.Node, { variables }: Surroundings): boolean {
  while (isMember(node)) {
    if (keyOf(node) === undefined || keyOf(node) === 'current') return false
    node = unwrap(node.object)
  }
  const binding = variables.of(node)
  return !!binding && !binding.scope.path.isProgram() && variables.writesTo(binding).length === 0
}
