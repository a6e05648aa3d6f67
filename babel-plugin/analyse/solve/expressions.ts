/**
 * Says what an expression gives, by looking at how it is written.
 *
 *     useRef(null)                 ref            items.filter(isDone)    rebuilt
 *     useCallback(() => …, [])     steady memo    open ? close : show     function
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { givesStablePair } from '../../known/react'
import { isCall, isLiteral, isMember, isNullish, keyOf, returnedBy, unwrap } from '../../syntax'
import { type Effects, isChange } from '../effects'
import { remember } from '../remember'
import * as builtIn from '../scope/built-ins'
import type { Hook } from '../scope/hooks'
import { isInModule } from '../scope/variables'
import {
  type Value,
  at,
  computed,
  isAccessor,
  isData,
  itemsOf,
  mutated,
  rebuiltAmong,
} from './value'

export abstract class Expressions {
  constructor(
    readonly effects: Effects,
    readonly names = effects.names,
  ) {}

  abstract ofVariable: (binding: Binding) => Value
  /** Where a reducer changes the state that it is given, if it does. */
  protected abstract mutationBy(reducer: t.Function): string | undefined
  /** Lets a subclass answer for an expression. */
  protected knownAs?(node: t.Node): Value | undefined

  of = (expression: t.Node): Value => {
    const node = unwrap(expression)
    const binding = this.names.variables.of(node)
    return binding ? this.ofVariable(binding) : this.ofNode(node)
  }

  private ofNode = remember(
    (node: t.Node): Value => {
      const known = this.knownAs?.(node)
      if (known) return known
      const value = computed([node], at('a value computed', node))
      if (t.isFunction(node)) return { type: 'function', node, what: at('a function', node) }
      if (isConstant(node))
        return { type: 'primitive', isSteady: true, what: at('a constant', node) }
      if (/^(Binary|Unary|Update|TemplateL)/.test(node.type))
        return { type: 'primitive', what: value.what }
      if (isMember(node)) return this.ofPart(this.of(node.object), keyOf(node), node)
      if (isCall(node) || t.isNewExpression(node))
        return this.ofCall(node as t.CallExpression, value)
      if (t.isConditionalExpression(node) || t.isLogicalExpression(node))
        return this.ofChoice(node, value)
      if (t.isIdentifier(node)) {
        if (builtIn.isPureGlobal(this.names.variables.globalOf(node)))
          return computed([], 'a global')
        // No variable has it, so it is a global, or stands in a pattern as a prop does.
        const isProp = !this.names.variables.globalOf(node)
        return {
          type: 'given',
          level: 'unseen',
          isProp,
          what: isProp ? at('passed in', node) : 'a global',
        }
      }
      if (!isLiteral(node)) return value
      const rebuilt = itemsOf(node).some(isAccessor) ? undefined : Infinity
      return { ...value, type: 'literal', node, rebuilt, what: at('a literal', node) }
    },
    (node) => computed([], at('a value', node)),
  )

  /** `whole.key`, or the same by destructuring. */
  protected ofPart(whole: Value, key: string | undefined, source: t.Node): Value {
    const { type, level, what } = whole
    const part = computed([source], at('a value computed', source))
    if (type === 'pair') return this.slotsOf(whole)[key === '1' ? 1 : 0]
    if (key === 'length' && (isData(whole) || type === 'state'))
      return { type: 'primitive', what: part.what }
    const member = this.fixedMembersOf(whole)?.get(key!)
    if (member) return this.of(member)
    // `page.current` of state is a field like any other.
    if (type === 'ref' || (key === 'current' && type !== 'state')) {
      return { ...part, level: 'mutable', what: at('the content of a ref', source) }
    }
    // What is looked up in an import is told apart by its identity.
    const isLookedUp = level === 'unseen' && key === undefined
    const isPassedOn = type === 'state' || (type === 'given' && !isLookedUp)
    return isPassedOn || level
      ? { ...part, type: isPassedOn ? type : 'computed', level, what }
      : part
  }

  slotsOf = remember(({ node }: Value): [Value, Value] => {
    const call = node as t.CallExpression
    const hook = this.names.hooks.ofReact(call)!
    const [first, init] = call.arguments.slice(/Reducer|Action/.test(hook) ? 1 : 0)
    const isLazy = hook === 'useState' && first && this.functionOf(this.of(first))
    const maker = isLazy ? first : hook === 'useReducer' ? init : undefined
    const given = hook === 'useState' ? undefined : call.arguments[hook === 'useOptimistic' ? 1 : 0]
    const reducer = given && this.functionOf(this.of(given))
    const cause = t.isFunction(reducer) && this.mutationBy(reducer)
    return [
      cause
        ? mutated(cause)
        : { type: 'state', from: first && !isLazy ? [first] : [], maker, what: at('state', call) },
      { type: 'function', isSteady: true, what: at(`the stable function of ${hook}`, call) },
    ]
  })

  private ofCall(call: t.CallExpression, value: Value): Value {
    const hook = isCall(call) && this.names.hooks.calledBy(call)
    if (hook) return this.ofHook(call, hook)
    const callee = unwrap(call.callee)
    const [first, second] = call.arguments
    const [owner, method] = isMember(callee) ? [callee.object, keyOf(callee)] : []
    const isGlobal = this.names.variables.globalOf(builtIn.rootOf(callee))
    const name = isGlobal ? builtIn.dottedName(callee) : method
    if (name === 'Object.freeze' && first && isLiteral(unwrap(first))) return this.of(first)
    if (builtIn.isBuilder(name) || builtIn.givesCopy(name)) return { ...value, rebuilt: Infinity }
    if (builtIn.givesPrimitive(name) && owner && isData(this.of(owner)))
      return { type: 'primitive', what: value.what }

    const fn = this.functionOf(this.of(callee))
    const isBound = name === 'bind' && /^(function|memo)$/.test(this.of(owner!).type)
    if ((isBound || isCurried(fn)) && call.arguments.every((node) => this.follows(node, true))) {
      return { type: 'function', node: call, what: at('a function', call) }
    }
    // These give back what they were given, and a function of the file gives what it returns.
    const given = { sort: owner, reverse: owner, reduce: second, 'Object.assign': first }[name!]
    const results = t.isNode(given) ? [given] : t.isFunction(fn) ? returnedBy(fn) : []
    const isBuilt = (node: t.Node): boolean => {
      const { rebuilt, binding } = this.of(node)
      return rebuilt === Infinity && (!fn || !binding || binding.scope.block === fn)
    }
    return results.length > 0 && results.every(isBuilt) ? { ...value, rebuilt: Infinity } : value
  }

  private ofHook(node: t.CallExpression, { name, fromReact, inPlace }: Hook): Value {
    const what = at(`from ${name}`, node)
    const [first, list] = node.arguments
    const react = fromReact ? name : ''
    if (givesStablePair(react)) return { type: 'pair', node, what }
    if (react === 'useRef') return { type: 'ref', node, isSteady: true, what: at('a ref', node) }
    if (react === 'useId') return { type: 'primitive', what }
    if (first && react === 'useDeferredValue') return computed([first], what)
    if (first && (react === 'useCallback' || react === 'useMemo')) {
      const isSteady =
        t.isArrayExpression(list) && list.elements.every((item) => !item || this.of(item).isSteady)
      const memo: Value = { type: 'memo', node, isSteady, what }
      if (react === 'useCallback') return { ...memo, arms: [first], from: [first] }
      const fn = unwrap(first)
      const isPlain = t.isFunction(fn) && !fn.async && !fn.generator
      return { ...memo, arms: isPlain ? returnedBy(fn) : [], maker: first }
    }
    if (inPlace) return { type: 'given', level: 'mutable', what: `${what}, which mutates in place` }
    const changes = ({ type, level }: Value): boolean =>
      level === 'volatile' || (level === 'mutable' && type === 'given')
    const level = node.arguments.map(this.of).find(changes)?.level
    if (!level) return { type: 'given', level: 'foreign', maker: node.callee, what }
    return { type: 'given', level, what: `${what}, which is given a volatile value` }
  }

  private ofChoice(choice: t.Node, value: Value): Value {
    const arms: t.Node[] = []
    for (const pending = [choice]; pending.length > 0;) {
      const node = unwrap(pending.pop()!)
      if (t.isConditionalExpression(node)) pending.push(node.consequent, node.alternate)
      // The left of `&&` is only ever given where it is falsy.
      else if (t.isLogicalExpression(node, { operator: '&&' })) pending.push(node.right)
      else if (t.isLogicalExpression(node)) pending.push(node.left, node.right)
      else arms.push(node)
    }
    const values = arms.map(this.of)
    // Other arms have an identity that their author chose, or may change behind it.
    const isPlain = values.every(({ type, level }) => !level && !/^(memo|ref|literal)$/.test(type))
    const hasClosure = values.some(({ type, isSteady }) => type === 'function' && !isSteady)
    const hasIdentity = values.some(
      ({ type, from }) => type === 'computed' && t.isFunction(from?.[0]),
    )
    if (isPlain && hasClosure && !hasIdentity && this.follows(choice)) {
      return { type: 'function', node: choice, what: at('a function', choice) }
    }
    return { ...value, from: arms, arms, rebuilt: rebuiltAmong(values) }
  }

  /** What a memo is sure to keep. Any other value is itself. */
  keptBy = (value: Value): Value =>
    value.type === 'memo' && value.arms!.length === 1 ? this.of(value.arms![0]!) : value

  /** The code of a function, also through a memo. */
  functionOf(value: Value): t.Node | undefined {
    const { type, node } = this.keptBy(value)
    return type === 'function' ? node : undefined
  }

  /** The members of a named literal that nothing changes. To depend on it is to depend on them. */
  fixedMembersOf = remember(({ type, node, binding }: Value): Map<string, t.Node> | undefined => {
    const { usesOfObject, handsOn, mentionsIn } = this.effects
    if (type !== 'literal' || !binding || mentionsIn(node!).writesThis) return
    // `actions.clear()` is no `Map#clear`.
    const isChanged = usesOfObject(binding).some(
      (use) =>
        handsOn(use) || (t.isArrayExpression(node) ? isChange(use) : use.effect === 'assign'),
    )
    if (isChanged || !this.follows(node!, true)) return
    const entries = itemsOf(node!).map((item, index): [string, t.Node] =>
      t.isObjectMember(item)
        ? [keyOf(item)!, 'value' in item ? item.value : item]
        : [`${index}`, item!],
    )
    return new Map(entries)
  })

  /** Whether the same variables give the same value, or for a literal the same members. */
  private follows(expression: t.Node | null, mayBeLiteral = false): boolean {
    const { variables } = this.names
    const all = (...parts: (t.Node | null)[]): boolean => parts.every((part) => this.follows(part))
    const node = expression && unwrap(expression)
    if (!node || isAccessor(node) || (t.isObjectMember(node) && !keyOf(node))) return false
    if (t.isFunction(node) || isConstant(node)) return true
    if (isLiteral(node)) return mayBeLiteral && all(...itemsOf(node))
    if (t.isObjectProperty(node)) return keyOf(node) !== '__proto__' && all(node.value)
    if (t.isUnaryExpression(node)) return all(node.argument)
    if (t.isBinary(node)) return all(node.left, node.right)
    if (t.isConditionalExpression(node)) return all(node.test, node.consequent, node.alternate)
    if (t.isTemplateLiteral(node)) return all(...node.expressions)
    const binding = variables.of(builtIn.rootOf(node))
    if (!binding || binding.kind === 'var' || variables.writesTo(binding).length > 0) return false
    if (!isMember(node)) return true
    return !isInModule(binding) && (keyOf(node) ?? 'current') !== 'current' && all(node.object)
  }
}

function isConstant(node: t.Node): boolean {
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0
  if (node.type === 'UnaryExpression') return isNullish(node) || isConstant(node.argument)
  if (node.type === 'BinaryExpression') return isConstant(node.right) && isConstant(node.left)
  return isNullish(node) || (t.isLiteral(node) && node.type !== 'RegExpLiteral')
}

/** `(name) => (value) => …`, which does nothing but remember its arguments. */
function isCurried(fn: t.Node | undefined): boolean {
  if (!t.isFunction(fn) || fn.async || fn.generator) return false
  const [first] = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const result = t.isReturnStatement(first) ? first.argument : fn.body
  return !!result && t.isFunction(unwrap(result)) && fn.params.every((item) => t.isIdentifier(item))
}
