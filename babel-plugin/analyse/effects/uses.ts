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
import {
  type Call,
  calleeName,
  isCall,
  isLiteral,
  isMember,
  isTransparent,
  keyOf,
} from '../../syntax'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'
import { isWritten, skipTypes } from '../scope/variables'

export interface Alias {
  binding: Binding
  /** It gets a member or an element, and not the object itself. */
  isPart: boolean
}

/** The largest expression around a reference that is its object, a part or a copy of it. */
interface Reach {
  path: NodePath
  /** The members on the way there. */
  keys: (string | undefined)[]
  /** After how many of them a shallow copy was made. */
  copiedAt?: number
}

export interface Use extends Reach {
  /** `assign` is certain, and `mutate` goes by a method's name. `share` makes it a result. */
  effect: 'read' | 'call' | 'compare' | 'assign' | 'mutate' | 'alias' | 'hold' | 'share' | 'escape'
  /** The variables that get it. For `hold`, those that get the literal around it. */
  aliases: Alias[]
  /** For `hold`: the outermost literal around it. */
  holder?: t.Node
}

const LOOKS_UP = /^(remove|unsubscribe|unregister|unlisten|(off|delete|has|indexOf|includes|is)$)/

export function findUses(binding: Binding, names: Names): Use[] {
  const uses = binding.referencePaths.flatMap((reference): Use[] => {
    if (reference.parent.type.startsWith('TSType') && !isTransparent(reference.parent)) return []
    const reach = reachOf(reference, names)
    return [{ aliases: [], ...reach, ...effectOf(reach, binding, names) }]
  })
  // `setItems((items) => …)` gives the state another name.
  const { node, scope } = binding.path
  const [state, setter] =
    t.isVariableDeclarator(node) && t.isArrayPattern(node.id) ? node.id.elements : []
  if (state !== binding.identifier || !t.isIdentifier(setter)) return uses
  for (const { key, parentPath } of scope.getBinding(setter.name)?.referencePaths ?? []) {
    const aliases = key === 'callee' ? parameterOf(argumentOf(parentPath!), 0, false, names) : []
    if (aliases.length > 0) uses.push({ effect: 'alias', path: parentPath!, keys: [], aliases })
  }
  return uses
}

function reachOf(reference: NodePath, { results }: Names): Reach {
  const reach: Reach = { path: skipTypes(reference), keys: [] }
  for (const { keys } = reach; !results.has(reach.path.node);) {
    const { parent, key } = reach.path
    let next = reach.path.parentPath!
    const method = key === 'callee' && isMember(reach.path.node) ? keys.at(-1) : undefined
    if (isMember(parent) && key === 'object') keys.push(keyOf(parent))
    else if (builtIn.givesElement(method)) keys[keys.length - 1] = undefined
    else if (builtIn.givesCopy(method)) reach.copiedAt = --keys.length
    else if (parent.type === 'SpreadElement' && isLiteral(next.parent)) {
      reach.copiedAt = keys.length
      next = next.parentPath!
    } else if (!isChoiceOf(reach.path)) break
    reach.path = skipTypes(next)
  }
  return reach
}

const isChoiceOf = ({ parent, key }: NodePath): boolean =>
  parent.type === 'LogicalExpression' || (parent.type === 'ConditionalExpression' && key !== 'test')

function effectOf(
  reach: Reach,
  binding: Binding,
  names: Names,
): Pick<Use, 'effect'> & Partial<Use> {
  const { path, keys } = reach
  const { parent, key, parentPath } = path
  if (isShared(path, binding, names)) return { effect: 'share' }
  if (keys.length > 0 && isWritten(path)) return { effect: 'assign' }
  if (t.isBinaryExpression(parent) && /^[!=]==?$/.test(parent.operator)) {
    const isAgainstConstant = [parent.left, parent.right].some(
      (side) => t.isLiteral(side) || t.isIdentifier(side, { name: 'undefined' }),
    )
    return { effect: isAgainstConstant ? 'read' : 'compare' }
  }
  const aliases = receiversOf(path, names)
  if (aliases)
    return { effect: aliases.length > 0 || key !== 'right' ? 'alias' : 'escape', aliases }
  if (isCall(parent)) return effectOfCall(reach, parentPath as NodePath<Call>, names)
  if (parent.type !== 'ArrayExpression' && !(parent.type === 'ObjectProperty' && key === 'value')) {
    const isHandedOn = /^(Return|Arrow|New|Yield|Throw|AssignmentPattern)/.test(parent.type)
    return { effect: isHandedOn ? 'escape' : 'read' }
  }

  let [outer, holder] = [path, path.node]
  while (!names.results.has(outer.node) && holds(outer)) {
    outer = outer.parentPath!
    if (isLiteral(outer.node)) holder = outer.node
  }
  if (isShared(outer, binding, names)) return { effect: 'hold', holder }
  if (isDependencyList(outer, names)) return { effect: 'read' }
  const holders = receiversOf(outer, names)
  return holders?.length ? { effect: 'hold', holder, aliases: holders } : { effect: 'escape' }
}

function effectOfCall(
  { path, keys }: Reach,
  call: NodePath<Call>,
  names: Names,
): Pick<Use, 'effect'> & Partial<Use> {
  const name = calleeName(call.node)
  if (path.key === 'callee') {
    if (keys.length === 0) return { effect: 'call' }
    if (builtIn.isArrayMutator(name) || (builtIn.isCollectionMutator(name) && !isKept(call))) {
      return { effect: 'mutate' }
    }
    if (!builtIn.isIterator(call.node)) return { effect: 'call' }
    const aliases = parameterOf(argumentOf(call), name!.startsWith('reduce') ? 1 : 0, true, names)
    return { effect: 'alias', keys: keys.slice(0, -1), aliases }
  }
  const { callee } = call.node
  if (path.key === 0 && builtIn.isObjectMutator(builtIn.dottedName(callee))) {
    return { effect: 'assign', keys: [...keys, undefined] }
  }
  if (LOOKS_UP.test(name ?? '')) return { effect: 'compare' }
  const isPure = builtIn.isPureGlobal(names.variables.globalOf(builtIn.rootOf(callee)))
  if (isPure || names.hooks.calledBy(call.node)?.name === 'useDebugValue') return { effect: 'read' }
  const declaration = t.isIdentifier(callee) ? path.scope.getBinding(callee.name)?.path : undefined
  const fn = declaration?.isVariableDeclarator() ? declaration.get('init') : declaration
  return {
    effect: 'escape',
    aliases: parameterOf(fn as NodePath, path.key as number, false, names),
  }
}

/** `{ a: [here] }`, `Object.freeze(here)`, or a choice or a type around it. */
function holds(path: NodePath): boolean {
  const { parent, key } = path
  if (isCall(parent)) return builtIn.dottedName(parent.callee) === 'Object.freeze'
  if (parent.type === 'ObjectProperty') return key === 'value'
  return isLiteral(parent) || isTransparent(parent) || t.isSpreadElement(parent) || isChoiceOf(path)
}

/** It is a result, or is returned by the variable's own function or by a memo. */
function isShared(path: NodePath, { scope }: Binding, { results, hooks }: Names): boolean {
  if (results.has(path.node)) return true
  if (path.key !== 'body' && path.parent.type !== 'ReturnStatement') return false
  const fn = path.getFunctionParent()
  return !!fn && (fn.scope === scope.getFunctionParent() || hooks.ofReact(fn.parent) === 'useMemo')
}

export const isDependencyList = ({ node, parent, key }: NodePath, { hooks }: Names): boolean =>
  node.type === 'ArrayExpression' &&
  key !== 0 &&
  /(Effect|Memo|Callback|Handle)$/.test(hooks.ofReact(parent) ?? '')

/** The variables that a declaration, an assignment or a loop gives this value to. */
function receiversOf(path: NodePath, names: Names): Alias[] | undefined {
  const { parent, key } = path
  if (t.isVariableDeclarator(parent) && key === 'init')
    return declared(parent.id, path, false, names)
  if (key !== 'right') return
  if (t.isAssignmentExpression(parent)) return declared(parent.left, path, false, names)
  if (!t.isForOfStatement(parent)) return
  const { left } = parent
  return declared(
    t.isVariableDeclaration(left) ? left.declarations[0]!.id : left,
    path,
    true,
    names,
  )
}

const argumentOf = (call: NodePath): NodePath | undefined =>
  (call as NodePath<t.CallExpression>).get('arguments')[0]

function parameterOf(
  fn: NodePath | undefined,
  index: number,
  isPart: boolean,
  names: Names,
): Alias[] {
  const parameter = fn?.isFunction() && fn.node.params[index]
  return parameter ? declared(parameter, fn, isPart, names) : []
}

/** The variables of a pattern, less its rest elements, which are copies. */
function declared(pattern: t.Node, { scope }: NodePath, isPart: boolean, names: Names): Alias[] {
  return [...names.stepsIn(pattern)].flatMap(([node, steps]) => {
    const binding = t.isIdentifier(node) && scope.getBinding(node.name)
    if (!binding || steps.some((step) => t.isRestElement(step.node))) return []
    return { binding, isPart: isPart || steps.some((step) => !t.isAssignmentPattern(step.node)) }
  })
}

/** `setDay(day.add(1))`: where the result is kept, the collection is probably an immutable one. */
function isKept(call: NodePath<Call>): boolean {
  let path = skipTypes(call)
  // `seen.add(a).add(b)` keeps as much as its last call does.
  while (
    isMember(path.parent) &&
    path.parentPath!.key === 'callee' &&
    builtIn.isMutator(keyOf(path.parent))
  ) {
    path = skipTypes(path.parentPath!.parentPath!)
  }
  const { parent, listKey } = path
  if (t.isVariableDeclarator(parent)) return calleeName(call.node) !== 'delete'
  return listKey === 'arguments' || isMember(parent) || t.isAwaitExpression(parent)
}
