/**
 * Whether an object that outlives a render has state of its own.
 *
 *     useMemo(() => new Tally(), [])       class Tally { bump() { this.total++ } }
 *     useState(createCounter)              function createCounter() { let n = 0; return { … n++ … } }
 */
import type { NodePath } from '@babel/core'
import type { Scope } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeName, isCall, isLiteral, isMember, unwrap } from '../syntax'
import { isMutatorName } from './mutation-sites'
import type { Hidden } from './origin'
import type { Surroundings } from './surroundings'

/** What may change inside the value of an expression, if it is kept. */
export function hiddenIn(node: t.Node, around: Surroundings): Hidden | undefined {
  if (isLiteral(node)) {
    if (writesThis(node)) return 'state'
    // An empty collection is of no use unless something fills it.
    const members = node.type === 'ArrayExpression' ? node.elements : node.properties
    return members.length === 0 ? 'instance' : undefined
  }
  if (!isCall(node) && node.type !== 'NewExpression') return
  const maker = around.variables.of(rootOf(node.callee))
  if (maker && !isMember(unwrap(node.callee)) && keepsState(maker.path, around)) return 'state'
  // What mutates a built-in, as in `new Set(ids)`, is known by name.
  if (node.type === 'NewExpression' && (maker || node.arguments.length === 0)) return 'instance'
}

/** Whether a factory or a class changes its variables or fields after it has made an object. */
export function keepsState(maker: NodePath, around: Surroundings): boolean {
  const { variables, mutations, timing, stateful } = around
  if (stateful.has(maker.node)) return stateful.get(maker.node)!
  const scopes = new Set<Scope>(maker.isFunction() ? [maker.scope] : [])
  maker.traverse({ Function: ({ scope }) => void scopes.add(scope) })
  const found =
    writesThis(maker.node) ||
    [...scopes]
      .flatMap((scope) => Object.values(scope.bindings))
      .some((binding) => {
        const evidence = mutations.lateOf(binding)?.evidence ?? 'command'
        return (
          evidence !== 'command' ||
          variables.writesTo(binding).some((write) => timing.isLate(write, binding))
        )
      })
  stateful.set(maker.node, found)
  return found
}

/** `this.total++` or `this.items.push(item)`, anywhere but in a constructor's own statements. */
function writesThis(root: t.Node): boolean {
  const initial = new Set<t.Node>()
  let found = false
  t.traverseFast(root, (node) => {
    if (t.isClassMethod(node, { kind: 'constructor' })) {
      for (const item of node.body.body) if ('expression' in item) initial.add(item.expression)
    }
    const target = writtenBy(node)
    found ||= !!target && !initial.has(node) && rootOf(target).type === 'ThisExpression'
  })
  return found
}

function writtenBy(node: t.Node): t.Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left
  if (node.type === 'UpdateExpression') return node.argument
  if (t.isUnaryExpression(node, { operator: 'delete' })) return node.argument
  if (isCall(node) && isMutatorName(calleeName(node))) return node.callee
}

function rootOf(expression: t.Node): t.Node {
  let node = unwrap(expression)
  while (isMember(node)) node = unwrap(node.object)
  return node
}
