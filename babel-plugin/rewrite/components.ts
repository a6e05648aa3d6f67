/**
 * Hands each element of a tagged component to the runtime, which may give back the last commit's.
 *
 *     function Row({ id }) { return <Cell style={{ top: 0 }} onPick={() => { pick(id) }} /> }
 *
 *     function Row({ id }) {
 *       const _render = useKeptElements(_edition, 'Row')
 *       const _elements = _render.elements
 *       return _render.finish(_elements.keep(0, <Cell … />, { style: {}, onPick: [id] }))
 *     }
 *
 * The elements stay as they are written, so the host's JSX transform and React's warnings do too.
 */
import * as t from '@babel/types'
import type { AnalysedComponent } from '../analyse-file'
import type { ElementReport, PropRule } from '../analyse/types'
import type { RuntimeImports } from './imports'
import { blockOf, constant } from './names'
import { toCapture, toProperty } from './returns'

/** Whether the rewrite has anything to do in it. */
export const keepsElements = ({ elements }: AnalysedComponent): boolean => elements.some(isKept)

const isKept = ({ isCompared, hasMethods }: ElementReport): boolean => isCompared || hasMethods

export function rewriteComponent(
  { name, path, elements, helperCalls, helperLists }: AnalysedComponent,
  imports: RuntimeImports,
  edition: string,
): void {
  const render = path.scope.generateUid('render')
  const kept = path.scope.generateUid('elements')
  const byNode = new Map(elements.map((element) => [element.node, element]))
  const calls = new Set(helperCalls)
  let places = 0
  const place = (): t.Node => t.numericLiteral(places++)
  const inSlot = (node: t.Node, key?: t.Node): t.Node =>
    call(kept, 'leave', call(kept, 'enter', place(), key), node)

  function keep(node: t.Node, { props, isCompared }: ElementReport): t.Node {
    const hasMethods = props.some(({ kind }) => kind === 'method')
    const rules = props.flatMap(({ name, rule }) => (rule ? [[name, rule] as const] : []))
    const table = rules.length > 0 ? toTable(rules, imports) : undefined
    const isNew = isCompared ? undefined : t.booleanLiteral(true)
    return call(hasMethods ? render : kept, 'keep', place(), node, table, isNew)
  }

  /** @param variables Those that the nearest function must declare. */
  function rewrite(node: t.Node, variables: string[]): t.Node {
    const element = byNode.get(node)
    const inner = t.isFunction(node) ? [] : variables
    const placesBefore = places
    replaceChildren(node, (child) => rewrite(child, inner))
    if (t.isFunction(node) && inner.length > 0) {
      const declarators = inner.map((variable) => t.variableDeclarator(t.identifier(variable)))
      blockOf(node).body.unshift(t.variableDeclaration('let', declarators))
    }
    if (calls.has(node)) return inSlot(node)
    if (!element) return node

    const own = isKept(element) ? keep(node, element) : node
    if (places === placesBefore) return own
    if (!element.key) return element.isRepeated ? inSlot(own) : own
    // The elements inside are looked up under this key, so it is worked out first, and only once.
    const variable = path.scope.generateUid('key')
    variables.push(variable)
    replaceKey(node, element.key, t.identifier(variable))
    const key = t.assignmentExpression('=', t.identifier(variable), element.key as t.Expression)
    return inSlot(own, key)
  }

  rewrite(path.node, [])
  // It never changes, but React Compiler skips a component whose lists leave out a variable.
  for (const list of helperLists) list.elements.push(t.identifier(kept))
  const body = blockOf(path.node)
  replaceChildren(body, function finish(node): t.Node {
    if (t.isReturnStatement(node) && node.argument)
      node.argument = call(render, 'finish', node.argument)
    else if (!t.isFunction(node) && !t.isExpression(node)) replaceChildren(node, finish)
    return node
  })
  const start = [t.identifier(edition), t.stringLiteral(name)]
  body.body.unshift(
    constant(render, t.callExpression(imports.use('useKeptElements'), start)),
    constant(kept, member(render, 'elements')),
  )
}

const member = (object: string, name: string): t.Expression =>
  t.memberExpression(t.identifier(object), t.identifier(name))

const call = (object: string, method: string, ...args: (t.Node | undefined)[]): t.Expression =>
  t.callExpression(member(object, method), args.filter((arg) => !!arg) as t.Expression[])

/** Where only JSX may stand, anything else gets braces. */
function replaceChildren(parent: t.Node, replace: (child: t.Node) => t.Node): void {
  const fields = parent as unknown as Record<string, t.Node | (t.Node | null)[] | null>
  const needsBraces = t.isJSXElement(parent) || t.isJSXFragment(parent) || t.isJSXAttribute(parent)
  const replaced = (child: t.Node): t.Node => {
    const next = replace(child)
    if (next === child) return child
    if (t.isObjectProperty(parent)) parent.shorthand = false
    return needsBraces ? t.jsxExpressionContainer(next as t.Expression) : next
  }
  for (const key of t.VISITOR_KEYS[parent.type] ?? []) {
    const child = fields[key]
    if (Array.isArray(child)) fields[key] = child.map((item) => item && replaced(item))
    else if (child) fields[key] = replaced(child)
  }
}

function replaceKey(element: t.Node, key: t.Node, variable: t.Identifier): void {
  replaceChildren(element, function visit(node): t.Node {
    if (node === key) {
      // As an attribute, a string's source text has other escapes.
      if (t.isStringLiteral(key)) delete key.extra
      return variable
    }
    if (!t.isJSXElement(node) && !t.isFunction(node)) replaceChildren(node, visit)
    return node
  })
}

const toTable = (
  rules: Iterable<readonly [string, PropRule]>,
  imports: RuntimeImports,
): t.Expression =>
  t.objectExpression([...rules].map(([name, rule]) => toProperty(name, toRule(rule, imports))))

function toRule(rule: PropRule, imports: RuntimeImports): t.Expression {
  if (rule.type === 'members') return toTable(rule.members, imports)
  if (rule.type === 'contents') return t.valueToNode(rule.limit) as t.Expression
  const own =
    rule.type === 'closure'
      ? t.arrayExpression(rule.captures.map((capture) => toCapture(capture, imports)))
      : t.stringLiteral(rule.type)
  if (!('unlessData' in rule) || !rule.unlessData) return own
  const variables = rule.unlessData.map((name) => t.identifier(name))
  return t.conditionalExpression(
    t.callExpression(imports.use('holdsLive'), variables),
    t.stringLiteral('volatile'),
    rule.type === 'closure' ? own : t.stringLiteral('identity'),
  )
}
