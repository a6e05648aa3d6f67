/**
 * Puts each branch's rules beside its result. No hook call is added, so branches need no care.
 *
 *     return { count, isAbove, reset }
 *
 *     return { result: { count, isAbove, reset },
 *              tracked: { count: true, isAbove: [count] }, methods: { reset: [] } }
 */
import * as t from '@babel/types'
import type { Level } from '../analyse/solve/value'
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
  const verdicts = branches.flatMap(({ members, others }) => [...(members?.values() ?? []), others])
  for (const node of new Set(verdicts.flatMap((verdict) => verdict?.watched ?? [])))
    watch(node, imports)
  const overall = { width: widthOf(branches), isLiteral: isAlwaysLiteral(branches) }
  return function split(node) {
    const branch = byNode.get(node)
    if (branch) return toSplit(node, branch, overall, imports)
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

/** Puts `watchCalls` around a memo, or around the value of a member inside one. */
function watch(node: t.Node, imports: RuntimeImports): void {
  const around = (value: t.Node): t.Expression =>
    t.callExpression(imports.use('watchCalls'), [value as t.Expression])
  if (t.isObjectProperty(node)) Object.assign(node, { value: around(node.value), shorthand: false })
  else if (t.isAssignmentExpression(node)) node.right = around(node.right)
  else if (t.isObjectMethod(node)) {
    const { key, computed, params, body, generator, async } = node
    const fn = t.functionExpression(null, params, body, generator, async)
    become(
      node,
      t.objectProperty(
        key,
        around(Object.assign(fn, { typeParameters: node.typeParameters })),
        computed,
      ),
    )
  } else become(node, around({ ...node, leadingComments: null, trailingComments: null }))
}

/** Changes a node where it stands, since its parent is not known. */
function become(node: t.Node, next: t.Node): void {
  for (const key of Object.keys(t.NODE_FIELDS[node.type]!)) delete node[key as keyof t.Node]
  Object.assign(node, next)
}

/** Where branches differ in their keys: how many can change, so that a provider has room for all. */
function widthOf(branches: Branch[]): number | undefined {
  const changing = branches.map(({ members }) =>
    [...(members ?? [])].flatMap(([key, { kind, rule }]) =>
      kind === 'method' && rule.type !== 'group' ? [] : key,
    ),
  )
  const { size } = new Set(changing.flat())
  return changing.some(({ length }) => length < size) ? size : undefined
}

const isAlwaysLiteral = (branches: Branch[]): boolean =>
  branches.every(({ node, members }) => members && t.isObjectExpression(unwrap(node)))

function toSplit(
  result: t.Expression,
  branch: Branch,
  { width, isLiteral }: { width?: number; isLiteral: boolean },
  imports: RuntimeImports,
): t.Expression {
  const { members, others, tuple, isSteady } = branch
  const table = (methods: boolean): t.Expression | undefined => {
    const entries =
      members && [...members].filter(([, { kind }]) => (kind === 'method') === methods)
    return entries && toTable(new Map(entries), imports)
  }
  return object({
    result,
    tracked: table(false),
    methods: table(true),
    rule: toOptionalRule(others?.rule, imports),
    tuple: tuple && t.valueToNode(tuple),
    steady: isSteady ? t.booleanLiteral(true) : undefined,
    literal: isLiteral ? t.booleanLiteral(true) : undefined,
    width: width ? t.numericLiteral(width) : undefined,
  })
}

function toTable(members: Members, imports: RuntimeImports): t.Expression {
  return t.objectExpression(
    [...members].map(([key, { rule }]) => toProperty(key, toRule(rule, imports))),
  )
}

export function toProperty(key: string, value: t.Expression): t.ObjectProperty {
  const isName = t.isValidIdentifier(key, false) && key !== '__proto__'
  const name = isName ? t.identifier(key) : t.stringLiteral(key)
  return t.objectProperty(name, value, key === '__proto__')
}

const toLimit = (limit: number): t.Expression[] =>
  limit < Infinity ? [t.numericLiteral(limit)] : []

export function toCapture(
  capture: Capture,
  imports: RuntimeImports,
): t.Expression | t.SpreadElement {
  if ('branch' in capture) return t.stringLiteral(`branch ${capture.branch + 1}`)
  const variable = t.identifier(capture.variable)
  if (capture.rebuilt === undefined) return variable
  return t.spreadElement(
    t.callExpression(imports.use('contentsOf'), [variable, ...toLimit(capture.rebuilt)]),
  )
}

const BY_LEVEL: Record<Level, string> = {
  unseen: 'trackAnswers',
  foreign: 'trackForeign',
  mutable: 'trackMutable',
  volatile: 'trackVolatile',
}

function toRule(rule: Rule, imports: RuntimeImports): t.Expression {
  const call = (name: string, ...args: (t.Expression | undefined)[]): t.Expression =>
    t.callExpression(
      imports.use(name),
      args.filter((arg) => !!arg),
    )

  /** `holdsLive(items) ? impure : pure` */
  const guarded = (
    variables: string[] | undefined,
    impure: t.Expression,
    pure: t.Expression,
  ): t.Expression =>
    variables
      ? t.conditionalExpression(
          call('holdsLive', ...variables.map((name) => t.identifier(name))),
          impure,
          pure,
        )
      : impure

  switch (rule.type) {
    case 'identity': {
      if (!rule.level) return t.booleanLiteral(true)
      if (rule.isShallow) return imports.use('trackShallow')
      const track = imports.use(rule.isComponent ? 'trackComponent' : BY_LEVEL[rule.level])
      return guarded(rule.unlessData, track, t.booleanLiteral(true))
    }
    case 'rebuilt':
      return call('trackRebuilt', ...toLimit(rule.limit))
    case 'group':
      return call(
        rule.isKept ? 'trackKept' : 'trackGroup',
        toTable(rule.members, imports),
        toOptionalRule(rule.others, imports),
      )
    case 'closure': {
      const captures = t.arrayExpression(
        rule.captures.map((capture) => toCapture(capture, imports)),
      )
      return (rule.replacements ?? []).reduce<t.Expression>(
        (own, { variable, key, level }) =>
          t.conditionalExpression(
            t.optionalMemberExpression(t.identifier(variable), t.stringLiteral(key), true, true),
            toRule({ type: 'identity', level }, imports),
            own,
          ),
        rule.level
          ? guarded(rule.unlessData, call('trackCalls', captures), t.cloneNode(captures))
          : captures,
      )
    }
  }
}

/** Nothing for the default, which is to go by identity. */
const toOptionalRule = (
  rule: Rule | undefined,
  imports: RuntimeImports,
): t.Expression | undefined =>
  rule && (rule.type !== 'identity' || rule.level) ? toRule(rule, imports) : undefined

export function object(fields: Record<string, t.Expression | undefined>): t.ObjectExpression {
  return t.objectExpression(
    Object.entries(fields).flatMap(([key, value]) =>
      value ? [t.objectProperty(t.identifier(key), value)] : [],
    ),
  )
}
