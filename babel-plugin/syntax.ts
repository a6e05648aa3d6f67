/** Questions about a node's shape that need no scope. */
import * as t from '@babel/types'

export type Call = t.CallExpression | t.OptionalCallExpression
export type Member = t.MemberExpression | t.OptionalMemberExpression
export type Literal = t.ObjectExpression | t.ArrayExpression

/** `x as T`, `x satisfies T`, `x!`, `<T>x`, `x<T>`, `(x)` and Flow's `(x: T)`. */
const TRANSPARENT = new Set([
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSNonNullExpression',
  'TSTypeAssertion',
  'TSInstantiationExpression',
  'ParenthesizedExpression',
  'TypeCastExpression',
])

export const isTransparent = (node: t.Node): node is t.TSAsExpression => TRANSPARENT.has(node.type)

/** The expression that gives the value: without types and parentheses, and `b` of `(a, b)`. */
export function unwrap(node: t.Node): t.Node {
  for (;;) {
    if (isTransparent(node)) node = node.expression
    else if (node.type === 'SequenceExpression') node = node.expressions.at(-1)!
    else return node
  }
}

export const isCall = (node: t.Node): node is Call =>
  node.type === 'CallExpression' || node.type === 'OptionalCallExpression'

export const isMember = (node: t.Node): node is Member =>
  node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression'

export const isLiteral = (node: t.Node): node is Literal =>
  node.type === 'ObjectExpression' || node.type === 'ArrayExpression'

export const isNullish = (node: t.Node): boolean =>
  node.type === 'NullLiteral' ||
  t.isIdentifier(node, { name: 'undefined' }) ||
  t.isUnaryExpression(node, { operator: 'void' })

/** `useThing`, `use3d` and `useÉtat`, but not `user`. */
export const isHookName = (name: string | undefined): boolean => /^use(?!\p{Ll})./u.test(name ?? '')

/** The name in `a.name`, `a['name']`, `a[0]` or `{ name: … }`, unless it is computed at run time. */
export function keyOf(node: Member | t.ObjectMember): string | undefined {
  const key = isMember(node) ? node.property : node.key
  if (key.type === 'Identifier') return node.computed ? undefined : key.name
  if (key.type === 'StringLiteral' || key.type === 'NumericLiteral') return String(key.value)
}

/** `name` in `name()` and in `a.b.name()`. */
export function calleeName(call: Call): string | undefined {
  const callee = unwrap(call.callee)
  if (callee.type === 'Identifier') return callee.name
  if (isMember(callee)) return keyOf(callee)
}

/** Calls `visit` with each child that exists at run time: types are left out. */
export function forEachChild(node: t.Node, visit: (child: t.Node) => void): void {
  for (const key of t.VISITOR_KEYS[node.type] ?? []) {
    if (key.startsWith('type') || key === 'returnType' || key === 'superTypeParameters') continue
    const child = node[key as keyof t.Node] as unknown as t.Node | (t.Node | null)[] | null
    if (Array.isArray(child)) child.forEach((item) => item && visit(item))
    else if (child && child.type !== 'TSInterfaceBody') visit(child)
  }
}

/** The expressions that a function can return, leaving out those of the functions inside it. */
export function returnedBy(fn: t.Function): t.Node[] {
  if (fn.body.type !== 'BlockStatement') return [fn.body]
  const returned: t.Node[] = []
  forEachChild(fn.body, function visit(node) {
    if (node.type === 'ReturnStatement' && node.argument) returned.push(node.argument)
    else if (!t.isFunction(node) && !t.isExpression(node)) forEachChild(node, visit)
  })
  return returned
}

export const lineOf = (node: t.Node): number => node.loc?.start.line ?? 0
