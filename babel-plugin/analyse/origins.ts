/**
 * Says where a value comes from, by looking at how it is written.
 *
 *     const [count, setCount] = useState(0)    count: value (state)   setCount: setter
 *     const input = useRef(null)               ref
 *     const save = useCallback(() => …, [])    memo
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import type { Mark } from '../find/marks'
import {
  type Call,
  type Literal,
  isCall,
  isLiteral,
  isMember,
  isNullish,
  keyOf,
  lineOf,
  returnedBy,
  unwrap,
} from '../syntax'
import type { Surroundings } from './surroundings'
import { isUnsubscribedByIdentity } from './identity-use'
import { type HookCall, PAIR_HOOKS } from './known-hooks'

/** `what` completes a reason: "count, state on line 4". */
export type Origin = { what: string } & (
  | { type: 'constant' | 'setter' | 'ref' }
  /** A function literal, or a plain choice between functions. */
  | { type: 'function'; node: t.Node; inModule?: boolean }
  | { type: 'literal'; node: Literal; binding?: Binding }
  /** `returned` is the function of a `useCallback`, or the one result of a `useMemo`. */
  | { type: 'memo'; call: Call; returned?: t.Node; isCallback: boolean }
  /** The result of an unknown hook that was handed these value-returning functions. */
  | { type: 'wrapper'; functions: t.Node[] }
  /** The array from `useState` and its like. */
  | { type: 'pair'; hook: string; call: Call }
  /** Changes behind its identity: `ref.current`, or something that the file mutates. */
  | { type: 'mutable' }
  /** From an in-place hook, or marked `@volatile`. What closes over it is volatile too. */
  | { type: 'volatile' }
  | { type: 'method' }
  | {
      type: 'value'
      /** The expressions whose contents it may hold. */
      from: t.Node[]
      /** The hook made this object, so a call of `push` or `set` on it is a mutation. */
      own?: boolean
      /** Made with `new` and kept, or replaced without a render: what reads it reads a ref. */
      hidesState?: boolean
      /** Written after the hook has returned, so its value at the `return` says too little. */
      writtenLate?: boolean
      fromHook?: boolean
    }
)

const at = (what: string, node: t.Node): string => `${what} on line ${lineOf(node)}`

export class Origins {
  private known = new Map<Binding, Origin>()

  constructor(private around: Surroundings) {}

  ofVariable(binding: Binding): Origin {
    let origin = this.known.get(binding)
    if (!origin) {
      // For `var a = b, b = a`.
      this.known.set(binding, { type: 'value', from: [], what: at('a value', binding.identifier) })
      origin = binding.scope.path.isProgram() ? this.inModule(binding) : this.inHook(binding)
      this.known.set(binding, origin)
    }
    return origin
  }

  ofExpression(expression: t.Node): Origin {
    const node = unwrap(expression)
    const binding = this.around.variables.of(node)
    if (binding) return this.ofVariable(binding)
    if (t.isFunction(node)) return { type: 'function', node, what: at('a function', node) }
    if (isLiteral(node)) return { type: 'literal', node, what: at('a literal', node) }
    if (isConstant(node)) return { type: 'constant', what: at('a constant', node) }
    if (isMember(node)) return this.partOf(this.ofExpression(node.object), keyOf(node), node, node)
    const hook = isCall(node) && this.around.hooks.calledBy(node)
    if (hook) return this.ofHookCall(node as Call, hook)
    if (this.isChoiceOfFunctions(node))
      return { type: 'function', node, what: at('a choice', node) }
    return { type: 'value', from: [node], what: at('a value computed', node) }
  }

  /** Applies a mark to the origin of the value that it stands on. */
  marked(origin: Origin, { word, comment }: Mark): Origin {
    const isData =
      /^(literal|ref|pair)$/.test(origin.type) || /^(state|a constant)/.test(origin.what)
    if (word === 'method' && isData) {
      throw new SourceError('METHOD_NOT_A_FUNCTION', comment, origin.what)
    }
    return { type: word, what: `marked @${word} on line ${comment.loc?.start.line}` }
  }

  /** Whether a call can give something to show. `() => setCount(1)` cannot, nor can a promise. */
  returnsValue(fn: t.Node): boolean {
    if (!t.isFunction(fn)) return true
    return (
      !fn.async &&
      returnedBy(fn)
        .map(unwrap)
        .some((node) => {
          const callee = isCall(node) && this.around.variables.of(unwrap(node.callee))
          const callsSetter = callee && this.ofVariable(callee).type === 'setter'
          return !callsSetter && !isNullish(node) && node.type !== 'AssignmentExpression'
        })
    )
  }

  private inModule(binding: Binding): Origin {
    const { variables } = this.around
    const { node } = binding.path
    const init = node.type === 'VariableDeclarator' && node.init ? unwrap(node.init) : node
    const where = (what: string): string => at(what, binding.identifier)
    if (variables.writesTo(binding).some((write) => write.getFunctionParent())) {
      return { type: 'value', from: [], hidesState: true, what: where('a module variable') }
    }
    const mutation = variables.mutationOf(binding)
    if (mutation === 'assigned' || (mutation && isNewObject(init))) {
      return { type: 'mutable', what: where('mutated in place, declared') }
    }
    return t.isFunction(init)
      ? { type: 'function', node: init, inModule: true, what: where('a module function') }
      : { type: 'constant', what: 'from module scope' }
  }

  private inHook(binding: Binding): Origin {
    const { node, parent } = binding.path
    const { origin, nodes } =
      node.type === 'VariableDeclarator'
        ? this.ofDeclarator(binding, node)
        : { origin: this.ofOtherDeclaration(binding), nodes: [] }
    const isDeclarator = node.type === 'VariableDeclarator'
    const mark = this.around.marks.take(node, ...nodes, isDeclarator ? parent : undefined)
    if (mark) return this.marked(origin, mark)

    const writes = this.around.variables.writesTo(binding)
    if (writes.length > 0 || this.mayBeUnset(binding)) return this.reassigned(binding, writes)
    return this.afterMutation(origin, binding)
  }

  private ofOtherDeclaration({ kind, path, identifier }: Binding): Origin {
    if (kind !== 'param' && path.isFunction()) return this.ofExpression(path.node)
    const what = at(kind === 'param' ? 'a parameter' : 'declared', identifier)
    return { type: 'value', from: defaultsIn(path.node), what }
  }

  /** Follows the pattern from the initialiser down to the variable, and lists the nodes passed. */
  private ofDeclarator(
    { identifier }: Binding,
    { id, init }: t.VariableDeclarator,
  ): { origin: Origin; nodes: t.Node[] } {
    if (!init) return { origin: { type: 'value', from: [], what: at('declared', id) }, nodes: [] }
    let origin = this.ofExpression(init)
    const steps = this.around.stepsTo(id, identifier)
    for (const { key, node } of steps) {
      if (node.type !== 'AssignmentPattern') origin = this.partOf(origin, key, identifier, init, id)
      else if (origin.type === 'value') origin = { ...origin, from: [...origin.from, node.right] }
    }
    return { origin, nodes: [init, identifier, ...steps.map((step) => step.node)] }
  }

  /** `whole.key`, or the same by destructuring. A rest element has no key. */
  private partOf(
    whole: Origin,
    key: string | undefined,
    place: t.Node,
    source: t.Node,
    pattern?: t.Node,
  ): Origin {
    if (whole.type === 'pair' && key === '1') {
      return { type: 'setter', what: at(`the stable function of ${whole.hook}`, place) }
    }
    if (whole.type === 'pair') {
      const [initial] = whole.call.arguments
      const made = initial && t.isFunction(initial) ? returnedBy(initial) : [initial]
      const neverSet = t.isArrayPattern(pattern) && pattern.elements.length === 1
      const hidesState = neverSet && made.some((node) => node && isNewObject(unwrap(node)))
      return { type: 'value', from: [], own: true, hidesState, what: at('state', place) }
    }
    if (/^(volatile|mutable|wrapper)$/.test(whole.type)) return whole
    if (whole.type === 'ref') return { type: 'mutable', what: at('the content of a ref', place) }
    if (whole.type === 'value' && !whole.hidesState) {
      // `page.current` may be a number, and is then tracked by its identity like any other.
      return {
        ...whole,
        hidesState: key === 'current',
        from: key === 'current' ? [source] : whole.from,
      }
    }
    return { type: 'value', from: [source], what: at('a value computed', place) }
  }

  private ofHookCall(call: Call, { name, fromReact, inPlace }: HookCall): Origin {
    const what = at(`from ${name}`, call)
    if (inPlace) return { type: 'volatile', what: `${what}, which mutates in place` }
    if (fromReact && PAIR_HOOKS.has(name)) return { type: 'pair', hook: name, call, what }
    if (fromReact && name === 'useRef') return { type: 'ref', what: at('a ref', call) }
    const [first] = call.arguments
    if (fromReact && first && (name === 'useCallback' || name === 'useMemo')) {
      const returned = name === 'useCallback' ? first : soleResult(first)
      const isCallback = name === 'useCallback' || (!!returned && t.isFunction(unwrap(returned)))
      return { type: 'memo', call, returned, isCallback, what }
    }

    const given = call.arguments.map((node) => ({ node, origin: this.ofExpression(node) }))
    const volatile = given.find(({ origin }) => origin.type === 'volatile')
    if (volatile) return { type: 'volatile', what: `${what}, which is given a volatile value` }
    const functions = given
      .filter(({ origin }) => !fromReact && this.givesValueWhenCalled(origin))
      .map(({ node }) => node)
    if (functions.length > 0) return { type: 'wrapper', functions, what }
    // useDeferredValue returns its argument.
    const from = fromReact && name === 'useDeferredValue' && first ? [first] : []
    return { type: 'value', from, fromHook: true, what }
  }

  private givesValueWhenCalled(origin: Origin): boolean {
    if (origin.type === 'function') return this.returnsValue(origin.node)
    if (origin.type === 'memo')
      return origin.isCallback && this.returnsValue(unwrap(origin.returned!))
    return origin.type === 'wrapper'
  }

  /** `open ? close : show`, `enabled && save`: which one it is follows from what it mentions. */
  private isChoiceOfFunctions(choice: t.Node): boolean {
    const arms: t.Node[] = []
    const tests: t.Node[] = []
    for (const pending = [choice]; pending.length > 0;) {
      const node = unwrap(pending.pop()!)
      if (node.type === 'ConditionalExpression') {
        tests.push(node.test)
        pending.push(node.consequent, node.alternate)
      } else if (node.type === 'LogicalExpression') {
        if (node.operator === '&&') tests.push(node.left)
        else pending.push(node.left)
        pending.push(node.right)
      } else if (node === choice) return false
      else arms.push(node)
    }
    return (
      tests.every((test) => this.followsFromVariables(test)) &&
      arms.every(
        (arm) => t.isFunction(arm) || (!isMember(arm) && this.followsFromVariables(arm)),
      ) &&
      arms.every((arm) => !/^(memo|wrapper)$/.test(this.ofExpression(arm).type)) &&
      arms.some((arm) => this.ofExpression(arm).type === 'function')
    )
  }

  private followsFromVariables(expression: t.Node): boolean {
    const node = unwrap(expression)
    const follows = (part: t.Node): boolean => this.followsFromVariables(part)
    if (isMember(node)) return keyOf(node) !== undefined && isLocalChain(node, this.around)
    if (t.isUnaryExpression(node)) return follows(node.argument)
    if (t.isBinary(node)) return follows(node.left) && follows(node.right)
    const binding = this.around.variables.of(node)
    if (!binding) return isConstant(node)
    return binding.kind !== 'var' && this.around.variables.writesTo(binding).length === 0
  }

  /** `if (a) var f = …` leaves `f` undefined in some renders, and so does a `return` above it. */
  private mayBeUnset({ kind, path, scope }: Binding): boolean {
    if (kind !== 'var') return false
    const inBody = path.parentPath?.parentPath?.parent === scope.block
    return !inBody || (this.around.body.exits[0]?.node.start ?? 0) < (path.node.start ?? 0)
  }

  private reassigned(binding: Binding, writes: NodePath[]): Origin {
    const owner = binding.scope.getFunctionParent()?.block
    const late = writes.find(
      (write) =>
        write.find((step) => step.node === owner || step.key === 'finalizer' || isDeferred(step))
          ?.node !== owner,
    )
    const from = [binding.path, ...writes].flatMap(({ node }) =>
      [(node as t.VariableDeclarator).init, (node as t.AssignmentExpression).right].flatMap(
        (value) => value ?? [],
      ),
    )
    const what = at('assigned', (late ?? writes[0] ?? binding.path).node)
    return { type: 'value', from, writtenLate: !!late, hidesState: !!late, what }
  }

  private afterMutation(origin: Origin, binding: Binding): Origin {
    const mutation = this.around.variables.mutationOf(binding)
    const where = (what: string): string => at(what, binding.identifier)
    if (origin.type === 'literal') return origin.binding ? origin : { ...origin, binding }
    if (origin.type === 'function' && !origin.inModule) {
      const from = [origin.node]
      if (mutation) return { type: 'value', from, what: where('a function with properties') }
      if (isUnsubscribedByIdentity(binding)) {
        return { type: 'value', from, what: where('a listener that is removed by its identity') }
      }
    }
    const own = origin.type === 'memo' || (origin.type === 'value' && origin.own)
    const mutated = own ? mutation : /^(value|pair)$/.test(origin.type) && mutation === 'assigned'
    return mutated ? { type: 'mutable', what: where('mutated in place, declared') } : origin
  }
}

/** Code that runs later than where it stands. */
const isDeferred = (path: NodePath): boolean => path.isFunction() || path.isClassBody()

const isNewObject = (node: t.Node): boolean => isLiteral(node) || node.type === 'NewExpression'

function isConstant(node: t.Node): boolean {
  if (node.type === 'TemplateLiteral') return node.expressions.length === 0
  if (node.type === 'UnaryExpression') return isConstant(node.argument)
  return isNullish(node) || (t.isLiteral(node) && node.type !== 'RegExpLiteral')
}

/** `user.role`, where `user` is a constant of the hook and so among the captures. */
function isLocalChain(node: t.Node, { variables }: Surroundings): boolean {
  while (isMember(node)) {
    if (keyOf(node) === undefined) return false
    node = unwrap(node.object)
  }
  const binding = variables.of(node)
  return !!binding && !binding.scope.path.isProgram() && variables.writesTo(binding).length === 0
}

/** What a `useMemo` callback returns, if it does so in one place, as its last statement. */
function soleResult(callback: t.Node): t.Node | undefined {
  const fn = unwrap(callback)
  if (!t.isFunction(fn) || fn.async || fn.generator) return
  if (fn.body.type !== 'BlockStatement') return fn.body
  const returned = returnedBy(fn)
  return returned.length === 1 && t.isReturnStatement(fn.body.body.at(-1)) ? returned[0] : undefined
}

function defaultsIn(pattern: t.Node): t.Node[] {
  const defaults: t.Node[] = []
  if (t.isPattern(pattern)) {
    t.traverseFast(
      pattern,
      (node) => void (t.isAssignmentPattern(node) && defaults.push(node.right)),
    )
  }
  return defaults
}
