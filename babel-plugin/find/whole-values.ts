/**
 * Tells a value that is built for the context from one that is only handed on. The second kind has
 * an identity of its own, which readers may compare (`item === selected`), so they get it whole.
 *
 *     built:  value={{ a, b }}       value={[a, setA]}       value={useCart()}
 *     whole:  value={props.theme}    value={themes[name]}    value={items.find(isChosen)}
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeName, isCall, isHookName, isMember, isNullish, keyOf, unwrap } from '../syntax'
import { reactCallOf } from './imports'
import { inner } from './wrappers'

export type WholeValue =
  | 'a prop'
  | 'a primitive'
  | 'an instance'
  | 'a memoised function'
  | 'a setter'
  | 'a ref'
  | 'a list'
  | 'state that is replaced whole'
  | 'made elsewhere'

/** A chain of variables that is longer than this is taken for whole. */
const MAX_DEPTH = 8

/** Gives nothing for a value that is built. */
export function wholeValueOf(expression: NodePath, seen: Binding[] = []): WholeValue | undefined {
  const path = inner(expression)
  const { node, scope } = path
  const partOf = (key: string): NodePath => path.get(key) as NodePath

  if (t.isObjectExpression(node) || t.isArrayExpression(node) || t.isFunction(node)) return
  if (isPrimitive(node)) return 'a primitive'
  if (t.isNewExpression(node)) return 'an instance'
  if (t.isConditionalExpression(node))
    return anyOf([partOf('consequent'), partOf('alternate')], seen)
  if (t.isLogicalExpression(node)) {
    return anyOf(
      node.operator === '&&' ? [partOf('right')] : [partOf('left'), partOf('right')],
      seen,
    )
  }
  if (t.isIdentifier(node)) return variableOf(scope.getBinding(node.name), seen)
  if (isMember(node)) {
    if (!t.isThisExpression(node.object)) return memberOf(partOf('object'), seen)
    return keyOf(node) === 'state'
      ? undefined
      : keyOf(node) === 'props'
        ? 'a prop'
        : 'made elsewhere'
  }
  if (!isCall(node)) return 'made elsewhere'

  const hook = reactCallOf(node, scope)
  const [first] = path.get('arguments') as NodePath[]
  if (hook === 'useRef') return 'a ref'
  if (hook === 'useCallback') return 'a memoised function'
  if (hook === 'useMemo' && first) return anyOf(resultsOf(first), seen)
  if (t.matchesPattern(node.callee, 'Object.freeze') && first) return wholeValueOf(first, seen)
  return isHookName(calleeName(node)) ? undefined : 'made elsewhere'
}

/** One of several values. A primitive among them, such as `null`, has no identity to keep. */
function anyOf(values: NodePath[], seen: Binding[]): WholeValue | undefined {
  const kinds = values.map((value) => wholeValueOf(value, seen))
  const others = kinds.filter((kind) => kind !== 'a primitive')
  return others.length > 0 ? others.find(Boolean) : 'a primitive'
}

const memberOf = (object: NodePath, seen: Binding[]): WholeValue =>
  wholeValueOf(object, seen) === 'a prop' ? 'a prop' : 'made elsewhere'

function variableOf(binding: Binding | undefined, seen: Binding[]): WholeValue | undefined {
  if (!binding || binding.scope.path.isProgram()) return 'made elsewhere'
  if (seen.includes(binding) || seen.length > MAX_DEPTH) return 'made elsewhere'
  const { path, identifier, constantViolations } = binding
  const next = [...seen, binding]
  const pattern = path.isVariableDeclarator() ? path.node.id : path.node
  const last = t.isObjectPattern(pattern) ? pattern.properties.at(-1) : undefined
  if (t.isRestElement(last) && last.argument === identifier) return
  if (binding.kind === 'param') return 'a prop'
  if (path.isFunction()) return
  if (!path.isVariableDeclarator()) return 'made elsewhere'

  const init = path.node.init ? (path.get('init') as NodePath) : undefined
  if (pattern !== identifier) {
    const slot = t.isArrayPattern(pattern) ? pattern.elements.indexOf(identifier) : -1
    return init ? slotOf(inner(init), slot, next) : 'made elsewhere'
  }
  const assigned = constantViolations.map((place) =>
    place.isAssignmentExpression() && t.isIdentifier(place.node.left) ? place.get('right') : place,
  )
  const values = init ? [init, ...assigned] : assigned
  return values.length > 0 ? anyOf(values, next) : 'made elsewhere'
}

/** State counts as built where a reducer builds it, or where it starts as a literal on the spot. */
function slotOf(source: NodePath, slot: number, seen: Binding[]): WholeValue | undefined {
  const hook = reactCallOf(source.node, source.scope)
  if (slot < 0 || (hook !== 'useState' && hook !== 'useReducer')) return memberOf(source, seen)
  if (slot > 0) return 'a setter'

  const [initial] = source.get('arguments') as NodePath[]
  if (hook === 'useReducer')
    return initial && onlyPicks(initial) ? 'state that is replaced whole' : undefined
  const values = initial ? resultsOf(initial).map((value) => unwrap(value.node)) : []
  const areAll = (test: (node: t.Node) => boolean): boolean =>
    values.length > 0 && values.every(test)
  if (areAll((node) => t.isObjectExpression(node))) return
  if (areAll((node) => t.isNewExpression(node))) return 'an instance'
  if (areAll((node) => t.isArrayExpression(node))) return 'a list'
  return areAll((node) => isPrimitive(node) && !isNullish(node))
    ? 'a primitive'
    : 'state that is replaced whole'
}

/** `(theme) => (theme === themes.dark ? themes.light : themes.dark)` builds no state of its own. */
function onlyPicks(reducer: NodePath): boolean {
  const named = reducer.isIdentifier() && reducer.scope.getBinding(reducer.node.name)?.path
  const fn = inner(
    named
      ? named.isVariableDeclarator() && named.node.init
        ? (named.get('init') as NodePath)
        : named
      : reducer,
  )
  const isPicked = (expression: t.Node, scope: NodePath['scope']): boolean => {
    const node = unwrap(expression)
    const all = (...arms: t.Node[]): boolean => arms.every((arm) => isPicked(arm, scope))
    if (t.isConditionalExpression(node)) return all(node.consequent, node.alternate)
    if (t.isLogicalExpression(node)) return all(node.left, node.right)
    if (isMember(node)) return all(node.object)
    const binding = t.isIdentifier(node) && scope.getBinding(node.name)
    if (!binding) return isPrimitive(node)
    return binding.constant && (binding.kind === 'param' || binding.scope.path.isProgram())
  }
  return fn.isFunction() && resultsOf(fn).every(({ node, scope }) => isPicked(node, scope))
}

/** What a function returns. Anything else stands for itself. */
export function resultsOf(expression: NodePath): NodePath[] {
  const fn = inner(expression)
  if (!fn.isFunction()) return [fn]
  const body = fn.get('body')
  return body.isBlockStatement() ? returnedIn(body) : [body]
}

function returnedIn(path: NodePath): NodePath[] {
  if (path.isReturnStatement()) return path.node.argument ? [path.get('argument') as NodePath] : []
  if (path.isFunction() || path.isExpression()) return []
  const children = t.VISITOR_KEYS[path.type]!.flatMap((key): NodePath | NodePath[] => path.get(key))
  return children.filter(({ node }) => node).flatMap(returnedIn)
}

function isPrimitive(node: t.Node): boolean {
  if (t.isLiteral(node)) return !t.isRegExpLiteral(node)
  return isNullish(node) || t.isUnaryExpression(node) || t.isBinaryExpression(node)
}
