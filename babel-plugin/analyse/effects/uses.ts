/**
 * Sums up the steps from each reference to a variable as one effect on its object. This is the one
 * alias analysis.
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
import { givesDrafts } from '../../known/libraries'
import { takesDependencies } from '../../known/react'
import { type Call, calleeName, isCall, isLiteral, isMember } from '../../syntax'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'
import { type Named, functionPathOf, ownerOf } from '../scope/variables'
import { type Step, stepFrom } from './steps'

/** A variable that gets the object, or only a member or an element of it. */
type Alias = [binding: Binding, isPart: boolean]

export interface Use {
  /** `assign` is certain, and `mutate` goes by a method's name. `share` makes it a result. */
  effect: 'read' | 'compare' | 'assign' | 'mutate' | 'alias' | 'hold' | 'share' | 'escape'
  /** The largest expression around the reference that is its object, a part or a copy of it. */
  path: NodePath
  /** The step from there. */
  step: Step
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

  // `setItems((items) => …)` gives the state another name.
  const { node, scope } = binding.path
  const [state, setter] = 'id' in node && t.isArrayPattern(node.id) ? node.id.elements : []
  if (state !== binding.identifier || !t.isIdentifier(setter)) return uses
  const init = 'init' in node && node.init
  if (init && isCall(init) && givesDrafts(importOf(init.callee, scope)?.module)) return uses
  for (const step of scope.getBinding(setter.name)!.referencePaths.map(stepFrom)) {
    const aliases = step.kind === 'call' ? parameterOf(callbackOf(step), 0) : []
    if (aliases.length > 0) uses.push({ effect: 'alias', path: step.from, step, keys: [], aliases })
  }
  return uses

  function follow(reference: NodePath): Use {
    const keys: Use['keys'] = []
    let step = stepFrom(reference)
    let copiedAt, isFixed
    for (; !subjects.has(step.from.node); step = stepFrom(step.to)) {
      const method = methodOf(step, keys)
      if (step.kind === 'read') keys.push(step.key)
      else if (builtIn.givesElement(method)) keys[keys.length - 1] = undefined
      else if (builtIn.givesCopy(method)) copiedAt = --keys.length
      else if (step.kind === 'spread' && isLiteral(step.to.node)) copiedAt = keys.length
      else if (isChoice(step)) isFixed = false
      else break
    }
    const use: Use = { effect: 'read', path: step.from, step, keys, copiedAt, aliases: [], isFixed }
    use.effect = effectOf(use)
    return use
  }

  function effectOf(use: Use): Use['effect'] {
    const { step } = use
    if (isShared(step)) return 'share'
    if (step.kind === 'write') return use.keys.length > 0 ? 'assign' : 'read'
    if (step.kind === 'call') return asCallee(use)
    if (step.kind === 'pass') return asArgument(use, step.to.node as Call)
    if (step.kind === 'compare') return 'compare'

    let last = step
    // A choice between whole results takes nothing away.
    for (let isChosen = false; !subjects.has(last.from.node) && holds(last);) {
      const { node } = last.to
      const isShifted = t.isArrayExpression(node) && last.key === undefined
      if (isShifted || (isChosen && isLiteral(node))) use.isFixed = false
      isChosen ||= isChoice(last)
      last = stepFrom(last.to)
    }
    use.aliases = receiversOf(last)
    if (last.kind === 'default') return 'escape'
    if (use.aliases.length > 0) return last === step ? 'alias' : 'hold'
    if (isShared(last)) return 'hold'
    const isListed = last.kind === 'list' || (last.kind === 'pass' && last.from.key !== 0)
    if (isListed && takesDependencies(hooks.ofReact(last.to.node))) return 'read'
    return /^(return|assign|pass|list|spread|escape)$/.test(last.kind) ? 'escape' : 'read'
  }

  function asCallee(use: Use): Use['effect'] {
    const { step, keys } = use
    const name = methodOf(step, keys)
    if (builtIn.isArrayMutator(name)) return 'mutate'
    if (builtIn.isCollectionMutator(name) && !isKept(step.to)) return 'mutate'
    const isUpdate = name === 'setState' && !binding.identifier
    if (!name || !(builtIn.isIterator(step.to.node as Call) || isUpdate)) return 'read'
    // Its callback gets each element, or the state of a class.
    keys[keys.length - 1] = undefined
    use.aliases = parameterOf(callbackOf(step), name.startsWith('reduce') ? 1 : 0)
    return 'alias'
  }

  function asArgument(use: Use, call: Call): Use['effect'] {
    const { key, scope } = use.path
    const { callee } = call
    if (key === 0 && builtIn.isObjectMutator(builtIn.dottedName(callee))) {
      use.keys.push(undefined)
      return 'assign'
    }
    const fn = t.isIdentifier(callee) ? functionPathOf(scope.getBinding(callee.name)) : undefined
    use.aliases = parameterOf(fn, key as number)
    if (builtIn.looksUp(calleeName(call))) return 'compare'
    const isPure = builtIn.isPureGlobal(variables.globalOf(builtIn.rootOf(callee)))
    return isPure || hooks.calledBy(call)?.name === 'useDebugValue' ? 'read' : 'escape'
  }

  /** It is given to a provider, or returned by the variable's own function or by a memo. */
  function isShared({ kind, from, to }: Step): boolean {
    if (kind !== 'return') return subjects.has(from.node)
    return to.node === ownerOf(binding.scope) || hooks.ofReact(to.parent) === 'useMemo'
  }

  function receiversOf({ kind, to }: Step): Alias[] {
    if (kind === 'loop') return declared(to.node, to.scope).map(([element]) => [element, true])
    return /^(bind|assign|default)$/.test(kind) ? declared(to.node, to.scope) : []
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

/** To await what is no promise gives the value itself. */
const isChoice = ({ kind }: Step): boolean => kind === 'choose' || kind === 'await'

const methodOf = ({ kind, from }: Step, keys: Use['keys']): string | undefined =>
  kind === 'call' && isMember(from.node) ? keys.at(-1) : undefined

/** `{ a: [here] }`, `Object.freeze(here)`, or a choice around it. */
function holds(step: Step): boolean {
  const { node } = step.to
  if (step.kind === 'pass') return builtIn.dottedName((node as Call).callee) === 'Object.freeze'
  return step.kind === 'hold' || (step.kind === 'spread' && isLiteral(node)) || isChoice(step)
}

const callbackOf = ({ to }: Step): NodePath | undefined => (to.get('arguments') as NodePath[])[0]

/** `setDay(day.add(1))`: where the result is kept, the collection is probably an immutable one. */
function isKept(call: NodePath): boolean {
  const { kind, from, to, key } = stepFrom(call)
  if (kind === 'bind') return calleeName(call.node as Call) !== 'delete'
  if (kind !== 'read') return kind === 'await' || from.listKey === 'arguments'
  // `seen.add(a).add(b)` keeps as much as its last call does.
  const next = stepFrom(to)
  return next.kind !== 'call' || !builtIn.isMutator(key) || isKept(next.to)
}
