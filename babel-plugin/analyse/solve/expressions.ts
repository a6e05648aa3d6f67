/**
 * Says what an expression gives, by looking at how it is written.
 *
 *     useRef(null)                 ref            items.filter(isDone)    rebuilt
 *     useCallback(() => …, [])     steady memo    open ? close : show     function
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import {
  type Call,
  isCall,
  isLiteral,
  isMember,
  isNullish,
  keyOf,
  returnedBy,
  unwrap,
} from '../../syntax'
import type { Effects } from '../effects'
import { remember } from '../remember'
import type { Names } from '../scope'
import * as builtIn from '../scope/built-ins'
import { type Hook, PAIR_HOOKS } from '../scope/hooks'
import { isInModule } from '../scope/variables'
import { type Value, type ValueOf, at, computed, rebuiltAmong } from './value'

export abstract class Expressions {
  readonly names: Names

  constructor(readonly effects: Effects) {
    this.names = effects.names
  }

  abstract ofVariable: (binding: Binding) => Value

  of(expression: t.Node): Value {
    const node = unwrap(expression)
    const binding = this.names.variables.of(node)
    return binding ? this.ofVariable(binding) : this.ofNode(node)
  }

  private ofNode = remember(
    (node: t.Node): Value => {
      if (t.isFunction(node)) return { type: 'function', node, what: at('a function', node) }
      if (isLiteral(node)) {
        const hasAccessor = 'properties' in node && node.properties.some(isAccessor)
        const rebuilt = hasAccessor ? undefined : Infinity
        return { type: 'literal', node, rebuilt, from: [node], what: at('a literal', node) }
      }
      if (isConstant(node))
        return { type: 'primitive', isSteady: true, what: at('a constant', node) }
      const value = computed([node], at('a value computed', node))
      if (isPrimitive(node)) return { type: 'primitive', what: value.what }
      if (isMember(node)) return this.ofPart(this.of(node.object), keyOf(node), node)
      if (this.names.variables.globalOf(node)) {
        return { type: 'other', source: 'import', level: 'unseen', what: 'a global' }
      }
      if (isCall(node) || t.isNewExpression(node)) return this.ofCall(node, value)
      return t.isConditionalExpression(node) || t.isLogicalExpression(node)
        ? this.ofChoice(node, value)
        : value
    },
    (node) => computed([], at('a value', node)),
  )

  /** `whole.key`, or the same by destructuring. */
  protected ofPart(whole: Value, key: string | undefined, source: t.Node): Value {
    const part = computed([source], at('a value computed', source))
    if (whole.type === 'pair') return this.slotsOf(whole)[key === '1' ? 1 : 0]
    if (key === 'length') return { type: 'primitive', what: part.what }
    const member =
      key !== undefined && whole.type === 'literal' && this.fixedMembersOf(whole)?.get(key)
    if (member) return this.of(member)
    // `page.current` of state is a field like any other.
    if (whole.type === 'ref' || (key === 'current' && !isState(whole))) {
      return {
        ...part,
        level: 'mutable',
        what: at(whole.type === 'ref' ? 'the content of a ref' : '`.current`', source),
      }
    }
    if (whole.type !== 'other') return part
    // What is looked up in an import is told apart by its identity, and so is a component or a class.
    const isLookedUp =
      whole.source === 'import' && (key === undefined || builtIn.isCapitalised(key))
    return {
      ...part,
      source: isLookedUp ? 'code' : whole.source,
      level: whole.level,
      what: whole.what,
    }
  }

  slotsOf = remember(({ hook, call }: ValueOf<'pair'>): [Value, Value] => {
    const first = call.arguments[PAIR_HOOKS.get(hook)!]
    const isLazy = hook === 'useState' && first && this.functionOf(this.of(first))
    const maker = isLazy ? first : hook === 'useReducer' ? call.arguments[2] : undefined
    const from = first && !isLazy ? [first] : []
    return [
      { type: 'other', source: 'state', from, maker, what: at('state', call) },
      { type: 'setter', isSteady: true, what: at(`the stable function of ${hook}`, call) },
    ]
  })

  private ofCall(call: Call | t.NewExpression, value: ValueOf<'other'>): Value {
    const hook = isCall(call) && this.names.hooks.calledBy(call)
    if (hook) return this.ofHook(call, hook)
    const callee = unwrap(call.callee)
    const [first, second] = call.arguments
    const isGlobal = this.names.variables.globalOf(builtIn.rootOf(callee))
    const name = isGlobal
      ? builtIn.dottedName(callee)
      : isMember(callee)
        ? keyOf(callee)
        : undefined
    if (name === 'Object.freeze' && first && isLiteral(unwrap(first))) return this.of(first)
    if (builtIn.isBuilder(name) || builtIn.givesCopy(name)) return { ...value, rebuilt: Infinity }
    if (builtIn.givesPrimitive(name)) return { type: 'primitive', what: value.what }

    const receiver = isMember(callee) ? callee.object : undefined
    const target = this.of(name === 'bind' ? receiver! : callee)
    const fn = this.functionOf(target)
    const isDerived = name === 'bind' ? fn || target.type === 'setter' : fn && isCurried(fn)
    const follows = (node: t.Node): boolean =>
      isLiteral(node) ? !!this.membersOf(node) : this.followsFromVariables(node)
    if (isDerived && call.arguments.every(follows)) {
      return { type: 'function', node: call, what: at('a function', call) }
    }

    // These give back what they were given, and a function of the file gives what it returns.
    const given =
      name === 'reduce'
        ? second
        : name === 'Object.assign'
          ? first
          : /^(sort|reverse)$/.test(name!) && receiver
    const results = given ? [given] : t.isFunction(fn) ? returnedBy(fn) : []
    const isBuilt = (node: t.Node): boolean => {
      const outer = fn && this.names.variables.of(unwrap(node))
      return !(outer && outer.scope.block !== fn) && this.of(node).rebuilt === Infinity
    }
    return results.length > 0 && results.every(isBuilt) ? { ...value, rebuilt: Infinity } : value
  }

  private ofHook(call: Call, { name, fromReact, inPlace }: Hook): Value {
    const what = at(`from ${name}`, call)
    const [callback, list] = call.arguments
    const other = { type: 'other', source: 'hook', what } as const
    if (fromReact && PAIR_HOOKS.has(name)) return { type: 'pair', hook: name, call, what }
    if (fromReact && name === 'useRef')
      return { type: 'ref', isSteady: true, what: at('a ref', call) }
    if (fromReact && name === 'useId') return { type: 'primitive', what }
    if (fromReact && callback && name === 'useDeferredValue') return computed([callback], what)
    if (fromReact && callback && (name === 'useCallback' || name === 'useMemo')) {
      const isSteady =
        t.isArrayExpression(list) && list.elements.every((item) => !item || this.of(item).isSteady)
      if (name === 'useCallback')
        return { type: 'memo', call, results: [callback], from: [callback], isSteady, what }
      const fn = unwrap(callback)
      const results = t.isFunction(fn) && !fn.async && !fn.generator ? returnedBy(fn) : []
      return { type: 'memo', call, results, maker: callback, isSteady, what }
    }
    if (inPlace) return { ...other, level: 'mutable', what: `${what}, which mutates in place` }
    for (const given of call.arguments.map((node) => this.of(node))) {
      if (given.type !== 'other') continue
      const { level } = given
      if (level === 'volatile' || (level === 'mutable' && given.source === 'hook')) {
        return { ...other, level, what: `${what}, which is given a volatile value` }
      }
    }
    return { ...other, level: 'foreign' }
  }

  private ofChoice(choice: t.Node, value: ValueOf<'other'>): Value {
    const [arms, tests]: [t.Node[], t.Node[]] = [[], []]
    for (const pending = [choice]; pending.length > 0;) {
      const node = unwrap(pending.pop()!)
      if (t.isConditionalExpression(node)) {
        tests.push(node.test)
        pending.push(node.consequent, node.alternate)
      } else if (t.isLogicalExpression(node)) {
        // The left of `&&` is only ever given where it is falsy.
        ;(node.operator === '&&' ? tests : pending).push(node.left)
        pending.push(node.right)
      } else arms.push(node)
    }
    const values = arms.map((arm) => this.of(arm))
    // Other arms have an identity that their author chose, or may change behind it.
    const isPlain = (arm: Value): boolean =>
      arm.type === 'other' ? !arm.level : /^(function|method|setter|primitive)$/.test(arm.type)
    const isFunction =
      values.some((arm) => arm.type === 'function' && !arm.isSteady) &&
      values.every(isPlain) &&
      [...tests, ...arms].every((node) => this.followsFromVariables(node))
    if (isFunction) return { type: 'function', node: choice, what: at('a function', choice) }
    return { ...value, from: arms, arms, rebuilt: rebuiltAmong(values) }
  }

  /** The code of a function, also through `useCallback` and a memo that only makes one. */
  functionOf(value: Value): t.Node | undefined {
    if (value.type === 'function') return value.node
    const result = value.type === 'memo' && value.results.length === 1 && this.of(value.results[0]!)
    return result && result.type === 'function' ? result.node : undefined
  }

  /** The members of a named literal that nothing changes. To depend on it is to depend on them. */
  fixedMembersOf({ node, binding }: ValueOf<'literal'>): Map<string, t.Node> | undefined {
    const isFixed =
      binding && this.effects.isOnlyRead(binding) && !this.effects.mentionsIn(node).writesThis
    const isFilled =
      binding &&
      'elements' in node &&
      this.effects.usesOfObject(binding).some((use) => use.effect === 'mutate')
    return isFixed && !isFilled ? this.membersOf(node) : undefined
  }

  /** The expression under each key, if all keys are known and all values follow from variables. */
  private membersOf = remember((literal: t.ObjectExpression | t.ArrayExpression) => {
    const members = new Map<string, t.Node>()
    for (const [index, item] of ('elements' in literal
      ? literal.elements
      : literal.properties
    ).entries()) {
      if (!item || t.isSpreadElement(item) || isAccessor(item)) return
      const key = t.isObjectMember(item) ? keyOf(item) : String(index)
      const value = t.isObjectProperty(item) ? item.value : item
      if (key === undefined || key === '__proto__' || !this.followsFromVariables(value)) return
      members.set(key, value)
    }
    return members
  })

  /** Whether the same variables give the same value. */
  private followsFromVariables(expression: t.Node): boolean {
    const { variables } = this.names
    const node = unwrap(expression)
    const follows = (part: t.Node): boolean => this.followsFromVariables(part)
    if (t.isFunction(node)) return true
    if (t.isUnaryExpression(node)) return follows(node.argument)
    if (t.isBinary(node)) return follows(node.left) && follows(node.right)
    if (t.isTemplateLiteral(node)) return node.expressions.every(follows)
    const binding = variables.of(builtIn.rootOf(node))
    if (!binding) return isConstant(node)
    if (
      isMember(node) &&
      (isInModule(binding) ||
        keyOf(node) === undefined ||
        keyOf(node) === 'current' ||
        !follows(node.object))
    )
      return false
    return binding.kind !== 'var' && variables.writesTo(binding).length === 0
  }
}

export const isState = (value: Value): boolean => value.type === 'other' && value.source === 'state'

export const isAccessor = (node: t.Node): node is t.ObjectMethod =>
  node.type === 'ObjectMethod' && node.kind !== 'method'

export const isPrimitive = (node: t.Node): boolean =>
  /^(Binary|Unary|Update)Expression$|^TemplateLiteral$/.test(node.type)

function isConstant(expression: t.Node): boolean {
  const node = unwrap(expression)
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0
  if (node.type === 'UnaryExpression') return isNullish(node) || isConstant(node.argument)
  if (node.type === 'BinaryExpression') return isConstant(node.right) && isConstant(node.left)
  return isNullish(node) || (t.isLiteral(node) && node.type !== 'RegExpLiteral')
}

/** `(name) => (value) => …`, which does nothing but remember its arguments. */
function isCurried(fn: t.Node): boolean {
  if (!t.isFunction(fn) || fn.async || fn.generator) return false
  const [first] = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const result = t.isReturnStatement(first) ? first.argument : fn.body
  return !!result && t.isFunction(unwrap(result)) && fn.params.every((item) => t.isIdentifier(item))
}
