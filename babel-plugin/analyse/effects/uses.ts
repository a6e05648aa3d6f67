/**
 * What each reference to a variable does with its object. This is the one alias analysis.
 *
 *     state.list.push(1)           mutate   keys: list, push
 *     const { list } = state       alias    of a part
 *     const next = [...state]      alias    of a copy, which shares its elements
 *     return { state }             hold
 *     decorate(state)              escape
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { importOf } from '../../find/imports'
import { outermost } from '../../find/wrappers'
import { calleeName, isCall, isLiteral, isMember, isTransparent, keyOf } from '../../syntax'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'
import { type Named, functionPathOf, isWritten, ownerOf } from '../scope/variables'

/** A variable that gets the object, or only a member or an element of it. */
type Alias = [binding: Binding, isPart: boolean]

export interface Use {
  /** `assign` is certain, and `mutate` goes by a method's name. `share` makes it a result. */
  effect: 'read' | 'compare' | 'assign' | 'mutate' | 'alias' | 'hold' | 'share' | 'escape'
  /** The largest expression around the reference that is its object, a part or a copy of it. */
  path: NodePath
  /** The members on the way there, and after how many of them a shallow copy was made. */
  keys: (string | undefined)[]
  copiedAt?: number
  /** For `hold`, those that get the literal around it. */
  aliases: Alias[]
  /** For `hold`: it is always there, as a property or a fixed element and through no choice. */
  isFixed?: boolean
}

export function findUses(binding: Named, names: Names): Use[] {
  const { variables, hooks, subjects } = names
  const uses = binding.referencePaths.filter(({ parent }) => !t.isTSType(parent)).map(follow)

  // `setItems((items) => …)` gives the state another name. Immer's setters give a draft.
  const { node, scope } = binding.path
  const [state, setter] = 'id' in node && t.isArrayPattern(node.id) ? node.id.elements : []
  if (state !== binding.identifier || !t.isIdentifier(setter)) return uses
  const init = 'init' in node && node.init
  if (init && isCall(init) && importOf(init.callee, scope)?.module === 'use-immer') return uses
  for (const path of scope.getBinding(setter.name)!.referencePaths) {
    const aliases = path.key === 'callee' ? parameterOf(callbackOf(path), 0) : []
    if (aliases.length > 0) uses.push({ effect: 'alias', path, keys: [], aliases })
  }
  return uses

  function follow(reference: NodePath): Use {
    const use: Use = { effect: 'read', path: outermost(reference), keys: [], aliases: [] }
    for (const { keys } = use; !subjects.has(use.path.node);) {
      const { node, parent, key } = use.path
      let next = use.path.parentPath!
      const method = key === 'callee' && isMember(node) ? keys.at(-1) : undefined
      if (isMember(parent) && key === 'object') keys.push(keyOf(parent))
      else if (builtIn.givesElement(method)) keys[keys.length - 1] = undefined
      else if (builtIn.givesCopy(method)) use.copiedAt = --keys.length
      else if (parent.type === 'SpreadElement' && isLiteral(next.parent)) {
        use.copiedAt = keys.length
        next = next.parentPath!
      } else if (isArm(use.path)) use.isFixed = false
      else break
      use.path = outermost(next)
    }
    use.effect = effectOf(use)
    return use
  }

  function effectOf(use: Use): Use['effect'] {
    const { parent, key } = use.path
    if (isShared(use.path)) return 'share'
    if (use.keys.length > 0 && isWritten(use.path)) return 'assign'
    if (isCall(parent)) return key === 'callee' ? asCallee(use) : asArgument(use, parent.callee)
    if (parent.type === 'BinaryExpression' && /^[!=]==?$/.test(parent.operator)) {
      const other = key === 'left' ? parent.right : parent.left
      return t.isLiteral(other) || t.isIdentifier(other, { name: 'undefined' }) ? 'read' : 'compare'
    }
    let outer = use.path
    // A choice between whole results takes nothing away.
    for (
      let isChosen = false;
      !subjects.has(outer.node) && isHeld(outer);
      outer = outer.parentPath!
    ) {
      const isListed = t.isArrayExpression(outer.parent) && outer.parent.elements.some(isSpread)
      if (isListed || (isChosen && isLiteral(outer.parent))) use.isFixed = false
      isChosen ||= isArm(outer)
    }
    use.aliases = receiversOf(outer)
    if (use.aliases.length > 0) return outer === use.path ? 'alias' : 'hold'
    if (isShared(outer)) return 'hold'
    const isDependency = outer !== use.path && outer.key !== 0 && hooks.ofReact(outer.parent)
    if (isDependency && /(Effect|Memo|Callback|Handle)$/.test(isDependency)) return 'read'
    return /^(Return|Arrow|New|Yield|Assignment|(Optional)?Call)/.test(outer.parent.type)
      ? 'escape'
      : 'read'
  }

  function asCallee(use: Use): Use['effect'] {
    const call = use.path.parentPath as NodePath<t.CallExpression>
    const name = use.keys.at(-1)
    if (builtIn.isArrayMutator(name)) return 'mutate'
    if (builtIn.isCollectionMutator(name) && !isKept(call)) return 'mutate'
    const isUpdate = name === 'setState' && !binding.identifier
    if (!name || !(builtIn.isIterator(call.node) || isUpdate)) return 'read'
    // Its callback gets each element, or the state of a class.
    use.keys[use.keys.length - 1] = undefined
    use.aliases = parameterOf(callbackOf(use.path), name.startsWith('reduce') ? 1 : 0)
    return 'alias'
  }

  function asArgument(use: Use, callee: t.Node): Use['effect'] {
    const { key, parent, scope } = use.path
    if (key === 0 && builtIn.isObjectMutator(builtIn.dottedName(callee))) {
      use.keys.push(undefined)
      return 'assign'
    }
    const fn = t.isIdentifier(callee) ? functionPathOf(scope.getBinding(callee.name)) : undefined
    use.aliases = parameterOf(fn, key as number)
    if (builtIn.looksUp(calleeName(parent as t.CallExpression))) return 'compare'
    const isPure = builtIn.isPureGlobal(variables.globalOf(builtIn.rootOf(callee)))
    if (isPure || hooks.calledBy(parent as t.CallExpression)?.name === 'useDebugValue')
      return 'read'
    return 'escape'
  }

  /** It is given to a provider, or returned by the variable's own function or by a memo. */
  function isShared(path: NodePath): boolean {
    if (path.key !== 'body' && path.parent.type !== 'ReturnStatement')
      return subjects.has(path.node)
    const { node, parent } = path.getFunctionParent()!
    return node === ownerOf(binding.scope) || hooks.ofReact(parent) === 'useMemo'
  }

  /** The variables that a declaration, an assignment or a loop gives this value to. */
  function receiversOf({ parent, key, scope }: NodePath): Alias[] {
    if (parent.type === 'VariableDeclarator') return declared(parent.id, scope)
    if (parent.type === 'AssignmentExpression' && key === 'right')
      return declared(parent.left, scope)
    if (parent.type !== 'ForOfStatement' || !t.isVariableDeclaration(parent.left)) return []
    return declared(parent.left.declarations[0]!.id, scope).map(([element]) => [element, true])
  }

  function parameterOf(fn: NodePath | undefined, index: number): Alias[] {
    const parameter = fn?.isFunction() && fn.node.params[index]
    return parameter ? declared(parameter, fn.scope) : []
  }

  /** The variables of a pattern, less its rest elements, which are copies. */
  function declared(pattern: t.Node, scope: NodePath['scope']): Alias[] {
    return [...names.stepsIn(pattern)].flatMap(([node, steps]): Alias[] => {
      const found = node.type === 'Identifier' && scope.getBinding(node.name)
      if (!found || steps.some((step) => step.node.type === 'RestElement')) return []
      return [[found, steps.some((step) => step.node.type !== 'AssignmentPattern')]]
    })
  }
}

const isSpread = (node: t.Node | null): boolean => node?.type === 'SpreadElement'

const isArm = ({ parent, key }: NodePath): boolean =>
  parent.type === 'LogicalExpression' || (parent.type === 'ConditionalExpression' && key !== 'test')

/** `{ a: [here] }`, `Object.freeze(here)`, or a choice or a type around it. */
function isHeld(path: NodePath): boolean {
  const { parent, key } = path
  if (isCall(parent)) return builtIn.dottedName(parent.callee) === 'Object.freeze'
  if (parent.type === 'ObjectProperty') return key === 'value'
  return isLiteral(parent) || isTransparent(parent) || isSpread(parent) || isArm(path)
}

const callbackOf = (callee: NodePath): NodePath | undefined =>
  (callee.parentPath as NodePath<t.CallExpression>).get('arguments')[0]

/** `setDay(day.add(1))`: where the result is kept, the collection is probably an immutable one. */
function isKept(call: NodePath<t.CallExpression>): boolean {
  const { parent, parentPath, listKey } = outermost(call)
  if (t.isVariableDeclarator(parent)) return calleeName(call.node) !== 'delete'
  if (!isMember(parent)) return listKey === 'arguments' || t.isAwaitExpression(parent)
  // `seen.add(a).add(b)` keeps as much as its last call does.
  const next = parentPath!.parentPath!
  return !next.isCallExpression() || !builtIn.isMutator(keyOf(parent)) || isKept(next)
}
