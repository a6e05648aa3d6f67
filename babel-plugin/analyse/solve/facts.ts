/**
 * What code can see change, and what can change inside a value. This says what depends on what, and
 * the graph follows the links.
 *
 *     const send = () => post(text)       captures text, and is impure for the import
 *     const submit = () => send()         the same, through send
 *     const api = wrap({ get: send })     mutable, since it holds an impure function
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeName, forEachChild, isCall, isMember, returnedBy, unwrap } from '../../syntax'
import { AS_DATA, INSIDE, LATER, isHandler } from '../effects/summary'
import * as builtIn from '../scope/built-ins'
import { isInModule } from '../scope/variables'
import { type Filter, Graph, type Trace, type Vertex } from './graph'
import { type Level, type Value, at, isData } from './value'
import type { Values } from './values'

/**
 * A value has levels. Code captures changing variables, is `opaque` if it cannot list them all, is
 * `impure` if it may answer differently with the same ones, or sees what is `volatile`. It `assumesData`
 * if it is pure provided that `items` in `items.includes(x)` is an array, which only the runtime can tell.
 * What is `mutated` is mutable for certain, since the file is seen to change it. A `prop` is unseen
 * too, but if it is plain data, it changes by its identity alone.
 */
export type Fact = Binding | 'opaque' | 'impure' | 'assumesData' | 'mutated' | 'prop' | Level
export type Facts = Map<Fact, Trace>

/** Beyond this, listing captures would cost more than linear time. Such a function is opaque. */
export const MAX_CAPTURES = 256

const isCapture = (fact: Fact): fact is Binding => typeof fact !== 'string'
export const capturesIn = (facts: Facts): Binding[] => [...facts.keys()].filter(isCapture)
export const changes = (facts: Facts): boolean =>
  facts.has('opaque') || capturesIn(facts).length > 0

/** A link that turns some facts into others, or stops them. */
function turning(table: { [From in Fact & string]?: Fact }): Filter<Fact> {
  return (fact) => (isCapture(fact) || !(fact in table) ? fact : table[fact])
}

const VAGUE = { prop: undefined, unseen: undefined, foreign: undefined }
/** What is sure to carry over from data that is soon replaced, or passes through unseen code. */
const certain = turning(VAGUE)
/** What code learns from a variable, by how closely it looks. */
const SEEN = {
  [LATER]: turning({ ...VAGUE, mutable: undefined, impure: undefined, assumesData: undefined }),
  [AS_DATA]: turning({ ...VAGUE, mutable: 'impure' }),
  [INSIDE]: turning({
    prop: 'assumesData',
    unseen: 'impure',
    foreign: 'impure',
    mutable: 'impure',
  }),
}
/** What a function adds to a value that holds it. */
const held: Filter<Fact> = (fact) =>
  fact === 'impure'
    ? 'mutable'
    : fact === 'assumesData'
      ? 'foreign'
      : fact === 'volatile'
        ? fact
        : undefined

export class Solver {
  private graph = new Graph<Fact>((fact, count) =>
    isCapture(fact) && count >= MAX_CAPTURES
      ? ['opaque', `over ${MAX_CAPTURES} captures`]
      : undefined,
  )

  /** @param forced Why any object may have changed in place. */
  constructor(
    readonly values: Values,
    readonly forced?: string,
  ) {}

  /** The facts of everything that a function or an expression mentions. */
  ofCode = (node: t.Node): Facts => this.graph.solve(this.code(node))
  /** What code takes on by mentioning this variable. */
  ofVariable = (binding: Binding): Facts => this.graph.solve(this.variable(binding))
  /** The levels of what a value is or holds. */
  inside = (value: Value): Facts => this.graph.solve(this.content(value))

  private code = this.graph.vertices((self, node: t.Node) => {
    const { graph, values } = this
    const { variables, callees, currents, global, opaque, receivers } =
      values.effects.mentionsIn(node)
    variables.forEach((look, binding) => graph.link(self, this.variable(binding), SEEN[look]))
    if (opaque)
      graph.start(self, 'opaque', at(`\`${builtIn.dottedName(opaque) ?? 'this'}\``, opaque))
    const receiver = receivers.find((object) => !isData(values.of(object)))
    if (receiver) graph.start(self, 'assumesData', at('a method call', receiver))

    // A variable that is known to change gives the better reason, by its name.
    const isSaid = (read: t.Node): boolean => {
      const binding = values.names.variables.of(builtIn.rootOf(read))!
      const { type, level } = variables.has(binding) ? values.ofVariable(binding) : values.of(read)
      return variables.has(binding) && (type === 'ref' || level === 'mutable')
    }
    const current = currents.find((read) => values.of(read).type !== 'state' && !isSaid(read))
    const isUnseen = (callee: t.Node): boolean =>
      values.keptBy(values.of(callee)).type !== 'function'
    const unseen = global ?? callees.find((callee) => isUnseen(callee) && !isSaid(callee))
    if (current) graph.start(self, 'impure', at('`.current`', current))
    if (unseen)
      graph.start(
        self,
        'impure',
        at(`${builtIn.dottedName(unseen) ?? 'a call'}, unseen code`, unseen),
      )
  })

  private variable = this.graph.vertices(
    (self, binding: Binding) => {
      const { graph, values, forced } = this
      const value = values.ofVariable(binding)
      const { type, what, isSteady, level, mark } = value
      const fn = values.functionOf(value)
      const isDerived = type === 'function' || !!values.fixedMembersOf(value)
      const isCaptured = !isDerived && !isSteady && !isInModule(binding)
      if (isCaptured) graph.start(self, binding, what)
      if (fn || (isDerived && value.node)) {
        const told = fn && !values.givesValue(fn) ? SEEN[LATER] : undefined
        // A memo's own identity stands for its captures.
        const kept: Filter<Fact> = (fact) =>
          isCapture(fact) || fact === 'opaque' ? undefined : told ? told(fact) : fact
        return graph.link(self, this.code(fn ?? value.node!), isDerived ? told : kept)
      }
      graph.link(self, this.content(value))
      if (isCaptured && value.isWrittenLate) graph.start(self, 'opaque', what)
      // An import is live, and an object that is kept for good is of little use unless it is filled.
      // One that only stands in `<Icon />` is not looked into.
      const isImport =
        type === 'given' &&
        level === 'unseen' &&
        !binding.referencePaths.every((path) => path.isJSXIdentifier())
      if (mark || isImport || (isSteady && /^(memo|state)$/.test(type)))
        graph.start(self, 'impure', what)
      else if (forced && !/^(primitive|function|ref)$/.test(type))
        graph.start(self, 'impure', forced)
    },
    (binding) => binding.identifier.name,
  )

  private content = this.graph.vertices((self, value: Value) => {
    const { type, node, level, what, from = [], maker } = value
    if (type === 'function' && node) this.linkFunction(self, node)
    if (type === 'pair') this.graph.link(self, this.content(this.values.slotsOf(value)[0]))
    if (level) this.graph.start(self, value.isProp ? 'prop' : level, what)
    else if (type === 'ref' || value.mark || value.isWrittenLate)
      this.graph.start(self, 'mutable', what)
    const filter = type === 'state' && !value.isSteady ? certain : undefined
    for (const source of from) this.linkFlow(self, source, filter)
    if (value.isMutated) this.graph.start(self, 'mutated', what)
    if (maker && type === 'given') this.linkHook(self, maker)
    else if (maker) this.linkResult(self, maker, filter)
  })

  /** What a function of the file returns. */
  private result = this.graph.vertices((self, fn: t.Function) => {
    for (const node of returnedBy(fn)) this.linkFlow(self, node)
  })

  /** A hook of this file counts as any other, apart from the state that it mutates and hands out. */
  private linkHook(self: Vertex<Fact>, callee: t.Node): void {
    const fn = this.values.functionOf(this.values.of(callee))
    if (!t.isFunction(fn)) return
    this.values.prepare(fn)
    for (const fact of ['mutated', 'mutable'] as const)
      this.graph.link(self, this.result(fn), (found) => (found === 'mutated' ? fact : undefined))
  }

  private linkResult(self: Vertex<Fact>, callee: t.Node, filter?: Filter<Fact>): void {
    const fn = this.values.functionOf(this.values.of(callee))
    if (t.isFunction(fn)) this.graph.link(self, this.result(fn), filter)
    else this.linkFlow(self, callee, filter)
  }

  private linkFunction(self: Vertex<Fact>, node: t.Node): void {
    const { writesThis } = this.values.effects.mentionsIn(node)
    if (writesThis) this.graph.start(self, 'mutable', at('mutated in place', writesThis))
    if (this.values.givesValue(node)) this.graph.link(self, this.code(node), held)
  }

  /** Links to whatever can end up inside the value of an expression. A primitive holds nothing. */
  private linkFlow(self: Vertex<Fact>, expression: t.Node, filter?: Filter<Fact>): void {
    const { values } = this
    const node = unwrap(expression)
    const flow = (part: t.Node): void => this.linkFlow(self, part, filter)
    if (isHandler(node)) return
    if (t.isFunction(node) || t.isClass(node)) return this.linkFunction(self, node)
    if (t.isObjectProperty(node)) return flow(node.value)
    const value = t.isExpression(node) ? values.of(node) : undefined
    const isNamed = t.isIdentifier(node) && values.names.variables.of(node)
    if (value && (isNamed || !value.from?.includes(node)))
      return this.graph.link(self, this.content(value), filter)
    if (value?.level === 'mutable') this.graph.start(self, 'mutable', value.what)
    if (isMember(node)) return flow(node.object)
    if (!isCall(node) && !t.isNewExpression(node))
      return forEachChild(node, (child) => void (isHandler(child, node) || flow(child)))

    const call = node as t.CallExpression
    if (builtIn.dottedName(call.callee) === 'Object.keys') return
    const isPure = builtIn.isPureGlobal(
      values.names.variables.globalOf(builtIn.rootOf(call.callee)),
    )
    const isSeen =
      isPure ||
      values.functionOf(values.of(call.callee)) ||
      builtIn.isBuiltInMethod(calleeName(call))
    if (!isPure) this.linkResult(self, call.callee, filter)
    for (const item of call.arguments) {
      if (builtIn.isIterator(call) && values.functionOf(values.of(item)))
        this.linkResult(self, item, filter)
      else this.linkFlow(self, item, isSeen ? filter : certain)
    }
  }
}
