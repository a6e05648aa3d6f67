/** What a piece of code can see: the variables that it names, and the ways round naming them. */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { forEachChild, isCall, isMember, keyOf, lineOf, unwrap } from '../syntax'
import type { Variables } from './variables'

export interface Mentions {
  variables: Set<Binding>
  /** Why the list of variables is not the whole story: `this`, `arguments`, `eval`. */
  opaque?: string
  /** Where it reads some `.current`. */
  currents: t.Node[]
}

/** @param enums The hook's own enums, which Babel's scopes do not record. */
export function mentionsIn(root: t.Node, variables: Variables, enums: Set<string>): Mentions {
  const mentions: Mentions = { variables: new Set(), currents: [] }
  const writeOnly = new Set<t.Node>()
  const hide = (what: string, node: t.Node): void => {
    mentions.opaque ??= `\`${what}\` on line ${lineOf(node)}`
  }

  // A function inside the root has a `this` of its own. Any but an arrow has its own `arguments`.
  function visit(node: t.Node, ownThis: boolean, ownArguments: boolean): void {
    if (node.type === 'Identifier' || node.type === 'JSXIdentifier') {
      const binding = variables.of(node)
      if (binding) {
        const isRead = !writeOnly.has(node) || !binding.scope.path.isProgram()
        if (isRead && binding.scope.block !== root) mentions.variables.add(binding)
      } else if (node.name === 'arguments' ? !ownArguments : enums.has(node.name)) {
        hide(node.name, node)
      } else if (node.name === 'this' && node.type === 'JSXIdentifier' && !ownThis) {
        hide('this', node)
      }
    } else if (node.type === 'ThisExpression' || node.type === 'Super') {
      if (!ownThis) hide(node.type === 'Super' ? 'super' : 'this', node)
    } else if (node.type === 'CallExpression' && t.isIdentifier(node.callee, { name: 'eval' })) {
      hide('eval', node)
    } else if (node.type === 'ExpressionStatement') {
      writeOnly.add(targetOf(node.expression))
    } else if (readsCurrent(node)) mentions.currents.push(node)

    const binds = t.isFunction(node) && node.type !== 'ArrowFunctionExpression'
    const key = 'computed' in node && !node.computed ? nameOf(node) : undefined
    forEachChild(node, (child) => {
      if (child !== key) visit(child, ownThis || (binds && node !== root), ownArguments || binds)
    })
  }
  visit(root, false, false)
  return mentions
}

function readsCurrent(node: t.Node): boolean {
  if (node.type !== 'ObjectPattern') return isMember(node) && keyOf(node) === 'current'
  return node.properties.some((item) => item.type === 'ObjectProperty' && keyOf(item) === 'current')
}

/** `log` in `log.push(line)` and in `log.size++`: a statement that learns nothing from it. */
function targetOf(statement: t.Expression): t.Node {
  let node: t.Node = statement
  if (node.type === 'AssignmentExpression') node = node.left
  else if (node.type === 'UpdateExpression') node = node.argument
  else if (isCall(node) && isMember(node.callee) && !node.arguments.some((a) => t.isFunction(a))) {
    node = node.callee
  }
  while (isMember(node)) node = unwrap(node.object)
  return node
}

/** The part of `a.name` or `{ name: … }` that looks like a variable and is none. */
function nameOf(node: t.Node): t.Node | undefined {
  if (isMember(node)) return node.property
  if ('key' in node && !('value' in node && node.value === node.key)) return node.key
}
