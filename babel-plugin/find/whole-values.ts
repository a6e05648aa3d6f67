/**
 * Recognises a provider's value that has nothing to split.
 *
 *     value={props.theme}     value={mode === 'dark'}     const [client] = useState(() => new Client())
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { isMember, keyOf, returnedBy, unwrap } from '../syntax'
import { reactCallOf } from './imports'
import type { Provider } from './providers'

export type WholeValue = 'a prop' | 'a primitive' | 'an instance' | 'a setter' | 'a ref'

type Scope = NodePath['scope']

export function wholeValueOf({ value, component }: Provider): WholeValue | undefined {
  if (!value) return 'a prop'
  const seen = new Set<t.Node>()

  function kindOf(expression: t.Node, scope: Scope): WholeValue | undefined {
    const node = unwrap(expression)
    if (isPrimitive(node)) return 'a primitive'
    if (t.isNewExpression(node)) return 'an instance'
    if (isMember(node)) {
      const isProps = t.isThisExpression(node.object) && keyOf(node) === 'props'
      return isProps ? 'a prop' : partOf(node.object, scope)
    }
    const hook = reactCallOf(node, scope)
    if (hook === 'useMemo') return initialOf(node)
    if (hook === 'useRef') return 'a ref'

    const binding = t.isIdentifier(node) ? scope.getBinding(node.name) : undefined
    if (!binding?.constant || seen.has(binding.identifier)) return
    seen.add(binding.identifier)
    if (binding.kind === 'param') return binding.scope.path === component ? 'a prop' : undefined
    const { node: declaration, scope: home } = binding.path
    if (!t.isVariableDeclarator(declaration) || !declaration.init) return
    const { id, init } = declaration
    if (id === binding.identifier) return kindOf(init, home)
    const slot = t.isArrayPattern(id) ? id.elements.indexOf(binding.identifier) : -1
    const source = reactCallOf(unwrap(init), home)
    if (slot === 1 && (source === 'useState' || source === 'useReducer')) return 'a setter'
    return slot === 0 && source === 'useState' ? initialOf(unwrap(init)) : partOf(init, home)
  }

  const partOf = (whole: t.Node, scope: Scope): WholeValue | undefined =>
    kindOf(whole, scope) === 'a prop' ? 'a prop' : undefined

  return kindOf(value.node, value.scope)
}

/** What `useState` or `useMemo` starts with. Null says nothing of what comes later. */
function initialOf(call: t.Node): WholeValue | undefined {
  const [argument] = (call as t.CallExpression).arguments
  const first = argument && unwrap(argument)
  const values = t.isFunction(first) ? returnedBy(first).map(unwrap) : first ? [first] : []
  if (values.length === 0) return
  if (values.every((node) => t.isNewExpression(node))) return 'an instance'
  return values.every(isPrimitive) ? 'a primitive' : undefined
}

function isPrimitive(node: t.Node): boolean {
  if (t.isUnaryExpression(node)) return node.operator !== 'void'
  if (t.isLiteral(node)) return !t.isNullLiteral(node) && !t.isRegExpLiteral(node)
  return t.isBinaryExpression(node)
}
