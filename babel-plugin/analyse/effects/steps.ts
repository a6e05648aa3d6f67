/**
 * Answers "how is this value used?", one step at a time. timing.ts says when.
 *
 *     const all = { add: cart.add ?? noop }     cart   read `add`, choose, hold as `add`, bind
 *     useEffect(() => save(all), [all])         all    pass to `save`; list for `useEffect`
 *     return <Row onPick={all.add} />           all    read `add`, prop `onPick`
 *
 * The plugin takes steps until a value leaves its file (uses.ts). The commands go on from there,
 * through imports, calls and props.
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { calleeOf } from '../../find/callee'
import { outermost } from '../../find/wrappers'
import { type Call, isCall, isHookName, isMember, isNullish, keyOf } from '../../syntax'
import { isWritten } from '../scope/variables'

/** Each with an example, in which `it` is the value, and then what the step leads `to`. */
export type StepKind =
  | 'read' //     it.key                  the member
  | 'write' //    it = 1    it++
  | 'call' //     it()                    the call
  | 'pass' //     f(it)                   the call
  | 'list' //     useHook(f, [it])        the call
  | 'choose' //   it ?? a    (a, it)      the choice
  | 'await' //    await it                the `await`
  | 'hold' //     { key: it }    [it]     the literal
  | 'spread' //   { ...it }    f(...it)   the literal or the call
  | 'bind' //     const { a } = it        the pattern
  | 'assign' //   a = it                  the pattern
  | 'default' //  { a = it }              the pattern
  | 'loop' //     for (const a of it)     the pattern
  | 'return' //   return it               the function
  | 'export' //   export { it as key }
  | 'render' //   <It />
  | 'prop' //     <A key={it} />          the attribute
  | 'props' //    <A {...it} />           the attribute
  | 'child' //    <A>{it}</A>             the element
  | 'compare' //  it === other
  | 'operand' //  it + 1    it === 'a'
  | 'inspect' //  `${it}`    a[it]
  | 'test' //     if (it)    typeof it    it == null
  | 'drop' //     it;
  | 'escape' //   anything else

export interface Step {
  kind: StepKind
  /** The expression, with the types and parentheses around it. */
  from: NodePath
  /** Its parent, where the table above names nothing else. */
  to: NodePath
  /** Absent where it is computed, or follows from a spread. */
  key?: string
}

/** The parents that always do the same with a value. */
const BY_PARENT: Partial<Record<t.Node['type'], StepKind>> = {
  AwaitExpression: 'await',
  ConditionalExpression: 'choose',
  ExpressionStatement: 'drop',
  ForInStatement: 'inspect',
  ForStatement: 'drop',
  JSXClosingElement: 'test',
  JSXOpeningElement: 'render',
  JSXSpreadAttribute: 'props',
  SwitchStatement: 'inspect',
  UnaryExpression: 'test',
}

export function stepFrom(expression: NodePath): Step {
  const from = outermost(expression)
  const parent = from.parentPath!
  const { node } = parent
  const step = (kind: StepKind, to = parent, key?: string): Step => ({ kind, from, to, key })
  const into = (kind: StepKind, child: string): Step => step(kind, parent.get(child) as NodePath)

  if (isMember(node))
    return from.key === 'object' ? step('read', parent, keyOf(node)) : step('inspect')
  if (isCall(node)) return step(from.key === 'callee' ? 'call' : 'pass')
  if (from.key === 'test') return step('test')
  if (isWritten(from)) return step('write')
  switch (node.type) {
    case 'LogicalExpression':
      // The left of `&&` is the result only where it is falsy.
      return step(node.operator === '&&' && from.key === 'left' ? 'test' : 'choose')
    case 'SequenceExpression':
      return step(from.key === node.expressions.length - 1 ? 'choose' : 'drop')
    case 'BinaryExpression': {
      const other = from.key === 'left' ? node.right : node.left
      if (node.operator === 'in' || isNullish(other)) return step('test')
      return step(/^[!=]==?$/.test(node.operator) && !t.isLiteral(other) ? 'compare' : 'operand')
    }
    case 'TemplateLiteral':
      return step(parent.key === 'quasi' ? 'escape' : 'inspect')
    case 'ObjectProperty':
      return from.key === 'value' ? step('hold', parent.parentPath!, keyOf(node)) : step('inspect')
    case 'ArrayExpression': {
      const list = outermost(parent)
      if (isDependencyList(list)) return step('list', list.parentPath!)
      return step('hold', parent, node.elements.some(isSpread) ? undefined : `${from.key}`)
    }
    case 'SpreadElement':
      return step('spread', parent.parentPath!)
    case 'VariableDeclarator':
      return into('bind', 'id')
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return into(node.type === 'AssignmentPattern' ? 'default' : 'assign', 'left')
    case 'ForOfStatement':
      return into('loop', t.isVariableDeclaration(node.left) ? 'left.declarations.0.id' : 'left')
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const fn = from.getFunctionParent()
      return fn ? step('return', fn) : step('escape')
    }
    case 'ExportSpecifier':
      return step(
        'export',
        parent,
        'name' in node.exported ? node.exported.name : node.exported.value,
      )
    case 'ExportDefaultDeclaration':
      return step('export', parent, 'default')
    case 'JSXMemberExpression':
      return step('read', parent, node.property.name)
  }
  const kind = BY_PARENT[node.type]
  if (kind) return step(kind)
  if (t.isJSX(node)) {
    const to = 'expression' in node ? parent.parentPath! : parent
    return to.isJSXAttribute() ? step('prop', to, jsxNameOf(to.node.name)) : step('child', to)
  }
  // Babel counts `export const it = …` as a reference to `it`, and a type of the same name.
  if (from.isExportDeclaration()) return step('export')
  const isType = t.isTSType(node) || t.isFlow(node) || DECLARES_TYPE.test(node.type)
  return step(isType ? 'test' : 'escape')
}

const DECLARES_TYPE = /^TS(Interface|TypeAlias|Qualified|Declare)/

const isSpread = (node: t.Node | null): boolean => node?.type === 'SpreadElement'

const isDependencyList = ({ parent, parentPath, listKey, key }: NodePath): boolean =>
  listKey === 'arguments' &&
  key !== 0 &&
  isCall(parent) &&
  isHookName(calleeOf(parentPath as NodePath<Call>).name)

/** The step that ends a run of choices: the prop of `<A icon={a ? it : b} />`. */
export function stepPastChoices(expression: NodePath): Step {
  const next = stepFrom(expression)
  return next.kind === 'choose' ? stepPastChoices(next.to) : next
}

export function jsxNameOf(name: t.JSXOpeningElement['name']): string {
  if (name.type === 'JSXIdentifier') return name.name
  return name.type === 'JSXNamespacedName'
    ? `${name.namespace.name}:${name.name.name}`
    : `${jsxNameOf(name.object)}.${name.property.name}`
}
