/**
 * Puts each branch's rules beside its result. No hook call is added, so branches need no care.
 *
 *     return { count, isAbove, reset }
 *
 *     return { result: { count, isAbove, reset },
 *              tracked: { count: true, isAbove: [count] }, methods: { reset: [] } }
 */
import * as t from '@babel/types'
import type { Branch, Capture, Members, Rule } from '../analyse/types'
import type { HookFunction } from '../find/hooks'
import { forEachChild, unwrap } from '../syntax'
import type { RuntimeImports } from './imports'

/** Gives a function that turns each analysed result into its `Split`, or into a choice of them. */
export function createSplitter(
  branches: Branch[],
  imports: RuntimeImports,
): (result: t.Expression) => t.Expression {
  const byNode = new Map(branches.map((branch) => [branch.node, branch]))
  return function split(node) {
    const branch = byNode.get(node)
    if (branch) return toSplit(node, branch, imports)
    const choice = unwrap(node) as t.ConditionalExpression
    choice.consequent = split(choice.consequent)
    choice.alternate = split(choice.alternate)
    return node
  }
}

export function rewriteReturns(
  fn: HookFunction,
  branches: Branch[],
  imports: RuntimeImports,
): void {
  const rewrite = createSplitter(branches, imports)
  if (fn.body.type !== 'BlockStatement') return void (fn.body = rewrite(fn.body))
  const nothing = (): t.Expression => object({ result: t.buildUndefinedNode() })
  forEachChild(fn.body, function visit(node) {
    if (node.type === 'ReturnStatement')
      node.argument = node.argument ? rewrite(node.argument) : nothing()
    else if (!t.isFunction(node) && !t.isExpression(node)) forEachChild(node, visit)
  })
  const last = fn.body.body.findLast((statement) => !t.isFunctionDeclaration(statement))
  if (!t.isReturnStatement(last) && !t.isThrowStatement(last)) {
    fn.body.body.push(t.returnStatement(nothing()))
  }
}

function toSplit(result: t.Expression, branch: Branch, imports: RuntimeImports): t.Expression {
  const { members, others, tuple } = branch
  const table = (methods: boolean): t.Expression | undefined => {
    const entries =
      members && [...members].filter(([, { kind }]) => (kind === 'method') === methods)
    return entries && toTable(new Map(entries), imports)
  }
  return object({
    result,
    tracked: table(false),
    methods: table(true),
    rule: others && others.rule.type !== 'identity' ? toRule(others.rule, imports) : undefined,
    tuple: tuple && t.valueToNode(tuple),
  })
}

function toTable(members: Members, imports: RuntimeImports): t.Expression {
  return t.objectExpression(
    [...members].map(([key, { rule }]) => {
      const isName = t.isValidIdentifier(key, false) && key !== '__proto__'
      const name = isName ? t.identifier(key) : t.stringLiteral(key)
      return t.objectProperty(name, toRule(rule, imports), key === '__proto__')
    }),
  )
}

function toRule(rule: Rule, imports: RuntimeImports): t.Expression {
  const call = (name: string, ...args: t.Expression[]): t.Expression =>
    t.callExpression(imports.use(name), args)
  switch (rule.type) {
    case 'identity':
      return t.booleanLiteral(true)
    case 'volatile':
      return imports.use('trackVolatile')
    case 'group':
      return call('trackGroup', toTable(rule.members, imports))
    case 'closure':
      return rule.readsRefs ? call('trackRefs', toList(rule.captures)) : toList(rule.captures)
    case 'wrapper': {
      const mode = rule.readsRefs ? [t.stringLiteral(rule.readsRefs)] : []
      return call('trackWrapper', toList(rule.captures), ...mode)
    }
  }
}

function toList(captures: Capture[]): t.Expression {
  return t.arrayExpression(
    captures.map((capture) => {
      if ('branch' in capture) return t.stringLiteral(`branch ${capture.branch + 1}`)
      const variable = t.identifier(capture.variable)
      if (!('key' in capture)) return variable
      return t.optionalMemberExpression(variable, t.stringLiteral(capture.key), true, true)
    }),
  )
}

export function object(fields: Record<string, t.Expression | undefined>): t.ObjectExpression {
  return t.objectExpression(
    Object.entries(fields).flatMap(([key, value]) =>
      value ? [t.objectProperty(t.identifier(key), value)] : [],
    ),
  )
}
