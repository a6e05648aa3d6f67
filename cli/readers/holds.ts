/**
 * Finds where a reader holds the whole result in a way that the runtime cannot see. A reader that
 * has read a key re-renders for its keys alone, and its result is a Proxy over the current value.
 *
 *     useEffect(() => setPage(1), [filters])      useState(form)      form !== saved
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { isUnconditional } from '../../babel-plugin/find/components'
import { outermost } from '../../babel-plugin/find/wrappers'
import {
  type Call,
  isCall,
  isHookName,
  isMember,
  isNullish,
  keyOf,
  unwrap,
} from '../../babel-plugin/syntax'
import { calleeOf, isSetterOrRef, unwrapped } from './syntax'

export interface Hold {
  at: NodePath
  /** `%` stands for the value. */
  what: string
  fix: string
}

const READS_KEYS = ['JSON.stringify', 'Object.keys', 'Object.values', 'Object.entries']

/** `path` gives the whole result. */
export function holdOf(path: NodePath): Hold | undefined {
  const name = path.isIdentifier() ? path.node.name : 'value'
  const outer = outermost(path)

  const comparison = comparisonOf(outer)
  if (comparison) {
    const what = 'compares % by identity, and with the tag it is a Proxy'
    return { at: comparison, what, fix: `Compare its keys, as in \`${name}.key\`` }
  }
  const effect = effectThatLists(outer)
  if (effect && !readsKeyOf(path, effect)) {
    const what = 'lists % for an effect, which with the tag runs only for the keys that were read'
    return { at: outer.parentPath!, what, fix: `List its keys, as in \`[${name}.a, ${name}.b]\`` }
  }
  const store = storeOf(path)
  if (store && !isKeptFresh(path, store)) {
    const what = `keeps % with \`${calleeOf(store).name}\`, and with the tag its unread keys go on changing`
    return { at: store, what, fix: `Keep a copy, as in \`{ ...${name} }\`` }
  }
}

/** A Proxy differs from a primitive as the value itself does. */
function comparisonOf({ parent, parentPath }: NodePath): NodePath | undefined {
  const operands: t.Node[] =
    t.isBinaryExpression(parent) && /^[!=]==?$/.test(parent.operator)
      ? [parent.left, parent.right]
      : isCall(parent) && t.matchesPattern(parent.callee, 'Object.is')
        ? parent.arguments
        : []
  const isPrimitive = (node: t.Node): boolean => isNullish(node) || t.isLiteral(node)
  return operands.length > 0 && !operands.map(unwrap).some(isPrimitive) ? parentPath! : undefined
}

/** The effect's callback. */
function effectThatLists({ parentPath: array }: NodePath): NodePath | undefined {
  const list = array?.isArrayExpression() ? outermost(array) : undefined
  if (!list || list.key !== 1 || !isCall(list.parent)) return
  const { name } = calleeOf(list.parentPath as NodePath<Call>)
  return isHookName(name) && name.includes('Effect') ? unwrapped(list.getSibling(0)) : undefined
}

const referencesOf = (path: NodePath): NodePath[] =>
  (path.isIdentifier() && path.scope.getBinding(path.node.name)?.referencePaths) || []

/** Whether every run of the effect reads a key, after which the runtime follows all of them. */
function readsKeyOf(result: NodePath, effect: NodePath): boolean {
  if (!effect.isFunction()) return false
  return referencesOf(result).some((reference) => {
    const { parent, key } = outermost(reference)
    const isRead =
      (isMember(parent) && key === 'object') ||
      (t.isVariableDeclarator(parent) && t.isPattern(parent.id)) ||
      t.isSpreadElement(parent) ||
      (isCall(parent) && READS_KEYS.some((name) => t.matchesPattern(parent.callee, name)))
    return isRead && reference.getFunctionParent() === effect && isUnconditional(reference, effect)
  })
}

/** The call that puts it in state or a ref: as it is, in a literal, or from an updater. */
function storeOf(result: NodePath): NodePath<Call> | undefined {
  let path: NodePath | null = outermost(result)
  while (path && path.listKey !== 'arguments') {
    const parent: NodePath = path.parentPath!
    if (parent.isReturnStatement()) path = path.getFunctionParent()
    else if (parent.isObjectProperty()) path = parent.parentPath
    else path = parent.isArrayExpression() || parent.isArrowFunctionExpression() ? parent : null
    path = path?.isExpression() ? outermost(path) : null
  }
  if (!path || !isCall(path.parent)) return

  const call = path.parentPath as NodePath<Call>
  const { name, fromReact, isMethod } = calleeOf(call)
  if (path.key !== (name === 'useReducer' ? 1 : 0)) return
  if (fromReact) return /^use(State|Ref|Reducer)$/.test(name) ? call : undefined
  const binding = isMethod ? undefined : call.scope.getBinding(name)
  if (!binding?.scope.getFunctionParent()) return
  return /^set\p{Lu}/u.test(name) || isSetterOrRef(binding.path, binding.identifier)
    ? call
    : undefined
}

/** `const latest = useRef(form)` with a `latest.current = form` in every render or its effect. */
function isKeptFresh(result: NodePath, store: NodePath<Call>): boolean {
  const declarator = outermost(store).parentPath!
  if (!declarator.isVariableDeclarator()) return false
  const results = referencesOf(result).map(({ node }) => node)
  return referencesOf(declarator.get('id')).some(({ parent: member, parentPath }) => {
    const assignment = parentPath!.parentPath!
    if (!isMember(member) || keyOf(member) !== 'current') return false
    if (!assignment.isAssignmentExpression({ left: member })) return false
    const fn = assignment.getFunctionParent()
    const isEffect =
      fn && isCall(fn.parent) && calleeOf(fn.parentPath as NodePath<Call>).name.includes('Effect')
    return (
      results.includes(unwrap(assignment.node.right)) &&
      (fn === store.getFunctionParent() || !!isEffect)
    )
  })
}
