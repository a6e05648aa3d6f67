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
import { type Call, isCall, isHookName, isNullish, keyOf } from '../../syntax'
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
  | 'render' //   <It />                  the opening element
  | 'prop' //     <A key={it} />          the opening element
  | 'props' //    <A {...it} />           the opening element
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

const step = (kind: StepKind, from: NodePath, to = from.parentPath!, key?: string): Step => ({
  kind,
  from,
  to,
  key,
})

export function stepFrom(expression: NodePath): Step {
  const from = outermost(expression)
  const { key } = from
  const parent = from.parentPath!
  const { node } = parent
  if (key === 'test') return step('test', from)

  switch (node.type) {
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return key === 'object' ? step('read', from, parent, keyOf(node)) : step('inspect', from)
    case 'JSXMemberExpression':
      return step('read', from, parent, node.property.name)
    case 'CallExpression':
    case 'OptionalCallExpression':
      return step(key === 'callee' ? 'call' : 'pass', from)
    case 'LogicalExpression':
      // The left of `&&` is the result only where it is falsy.
      return step(node.operator === '&&' && key === 'left' ? 'test' : 'choose', from)
    case 'ConditionalExpression':
      return step('choose', from)
    case 'SequenceExpression':
      return step(key === node.expressions.length - 1 ? 'choose' : 'drop', from)
    case 'AwaitExpression':
      return step('await', from)
    case 'BinaryExpression':
      return step(kindOfOperand(node, key === 'left' ? node.right : node.left), from)
    case 'ArrayExpression':
      return intoArray(from, node)
    case 'SpreadElement':
      return step('spread', from, parent.parentPath!)
    case 'VariableDeclarator':
      return step('bind', from, parent.get('id') as NodePath)
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const fn = from.getFunctionParent()
      return fn ? step('return', from, fn) : step('escape', from)
    }
    case 'JSXOpeningElement':
      return step('render', from)
    case 'JSXSpreadAttribute':
      return step('props', from, parent.parentPath!)
    case 'JSXExpressionContainer':
    case 'JSXSpreadChild':
      return intoElement(from, parent.parentPath!)
    case 'JSXAttribute':
    case 'JSXElement':
    case 'JSXFragment':
      return intoElement(from, parent)
    case 'TemplateLiteral':
      return step(parent.key === 'quasi' ? 'escape' : 'inspect', from)
    case 'SwitchStatement':
      return step('inspect', from)
    case 'ExpressionStatement':
    case 'ForStatement':
      return step('drop', from)
    case 'ExportSpecifier': {
      const { exported } = node
      return step('export', from, parent, 'name' in exported ? exported.name : exported.value)
    }
    case 'ExportDefaultDeclaration':
      return step('export', from, parent, 'default')
  }
  if (isWritten(from)) return step('write', from)

  // Only what is not written gets this far.
  switch (node.type) {
    case 'ObjectProperty':
      if (key !== 'value') return step('inspect', from)
      return step('hold', from, parent.parentPath!, keyOf(node))
    case 'AssignmentExpression':
      return step('assign', from, parent.get('left') as NodePath)
    case 'AssignmentPattern':
      return step('default', from, parent.get('left') as NodePath)
    case 'ForOfStatement': {
      const pattern = t.isVariableDeclaration(node.left) ? 'left.declarations.0.id' : 'left'
      return step('loop', from, parent.get(pattern) as NodePath)
    }
    case 'ForInStatement':
      return step('inspect', from)
  }
  // Babel counts `export const it = …` as a reference to `it`.
  if (from.isExportDeclaration()) return step('export', from)
  const isType = t.isTSType(node) || t.isFlow(node)
  return step(isType || TAKES_NO_VALUE.test(node.type) ? 'test' : 'escape', from)
}

const TAKES_NO_VALUE = /^(Unary|JSXClosing|TS(Interface|TypeAlias|Qualified|Declare))/

/** The step that ends a run of choices: the prop of `<A icon={a ? it : b} />`. */
export function stepPastChoices(expression: NodePath): Step {
  const next = stepFrom(expression)
  return next.kind === 'choose' ? stepPastChoices(next.to) : next
}

function kindOfOperand({ operator }: t.BinaryExpression, other: t.Node): StepKind {
  if (operator === 'in' || isNullish(other)) return 'test'
  return /^[!=]==?$/.test(operator) && !t.isLiteral(other) ? 'compare' : 'operand'
}

function intoArray(from: NodePath, { elements }: t.ArrayExpression): Step {
  const array = from.parentPath!
  const { parent, parentPath: call, listKey, key } = outermost(array)
  const isLaterArgument = listKey === 'arguments' && key !== 0 && isCall(parent)
  if (isLaterArgument && isHookName(calleeOf(call as NodePath<Call>).name))
    return step('list', from, call!)
  const hasSpread = elements.some((item) => item?.type === 'SpreadElement')
  return step('hold', from, array, hasSpread ? undefined : `${from.key}`)
}

function intoElement(from: NodePath, holder: NodePath): Step {
  if (!holder.isJSXAttribute()) return step('child', from, holder)
  return step('prop', from, holder.parentPath, jsxNameOf(holder.node.name))
}

export function jsxNameOf(name: t.JSXOpeningElement['name']): string {
  if (name.type === 'JSXIdentifier') return name.name
  return name.type === 'JSXNamespacedName'
    ? `${name.namespace.name}:${name.name.name}`
    : `${jsxNameOf(name.object)}.${name.property.name}`
}
