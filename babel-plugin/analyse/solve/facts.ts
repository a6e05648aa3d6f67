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
import {
  type Call,
  calleeName,
  forEachChild,
  isCall,
  isLiteral,
  isMember,
  returnedBy,
  unwrap,
} from '../../syntax'
import { Look, isHandler } from '../effects/mentions'
import * as builtIn from '../scope/built-ins'
import { isInModule } from '../scope/variables'
import { LEVELS, type Level } from '../types'
import { isState } from './expressions'
import { type Filter, Graph, type Trace, type Vertex } from './graph'
import { type Value, at } from './value'
import type { Values } from './values'

export type Fact =
  /** Of code: it captures this changing variable. */
  | Binding
  /** Of code: it has captures that cannot be listed. */
  | 'opaque'
  /** Of code: it may answer differently with the same captures. */
  | 'impure'
  /** Of code: it calls a hook. */
  | 'hooks'
  /** Of a value. Code that sees a `volatile` one is so too. */
  | Level

export type Facts = Map<Fact, Trace>

/** Beyond this, listing captures would cost more than linear time. Such a function is opaque. */
export const MAX_CAPTURES = 256

export const capturesIn = (facts: Facts): Binding[] => [...facts.keys()].filter(isCapture)
export const changes = (facts: Facts): boolean =>
  facts.has('opaque') || capturesIn(facts).length > 0
export const levelIn = (facts: Facts): Level | undefined =>
  LEVELS.findLast((level) => facts.has(level))

const isCapture = (fact: Fact): fact is Binding => typeof fact !== 'string'
const isVague = (fact: Fact): boolean => fact === 'unseen' || fact === 'foreign'

/** What code learns from a variable, by how closely it looks. */
const SEEN: Filter<Fact>[] = []
SEEN[Look.Later] = (fact) =>
  isVague(fact) || fact === 'mutable' || fact === 'impure' ? undefined : fact
SEEN[Look.AsData] = (fact) => (isVague(fact) ? undefined : fact === 'mutable' ? 'impure' : fact)
SEEN[Look.Inside] = (fact) => (isVague(fact) || fact === 'mutable' ? 'impure' : fact)

/** What a function adds to a value that holds it. */
const held: Filter<Fact> = (fact) =>
  fact === 'impure' ? 'mutable' : fact === 'volatile' ? fact : undefined
/** What is sure to carry over from data that is soon replaced, or passes through unseen code. */
const certain: Filter<Fact> = (fact) => (isVague(fact) ? undefined : fact)

export class Solver {
  private graph = new Graph<Fact>((fact, count) =>
    isCapture(fact) && count >= MAX_CAPTURES
      ? ['opaque', `over ${MAX_CAPTURES} captures`]
      : undefined,
  )

  /** @param forced Why any object may have changed in place. */
  constructor(
    private values: Values,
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
    const { variables, callees, currents, global, opaque, hook } = values.effects.mentionsIn(node)
    variables.forEach((look, binding) => graph.link(self, this.variable(binding), SEEN[look]))
    if (opaque)
      graph.start(self, 'opaque', at(`\`${'name' in opaque ? opaque.name : 'this'}\``, opaque))
    if (hook) graph.start(self, 'hooks', at('a hook', hook))
    if (global) graph.start(self, 'impure', at(`the global ${global.name}`, global))

    // A variable that is known to be impure gives the better reason, by its name.
    const isNamed = (value: Value): boolean =>
      value.type === 'ref' || (value.type === 'other' && !!value.level)
    const current = currents.find((read) => !isState(values.of(read)) && !isNamed(values.of(read)))
    if (current) graph.start(self, 'impure', at('`.current`', current))
    const unseen = callees.find((callee) => {
      const value = values.of(callee)
      const isMentioned = variables.has(values.names.variables.of(builtIn.rootOf(callee))!)
      const isSaid = isMentioned && value.type === 'other' && value.level === 'mutable'
      return !isSaid && !values.functionOf(value) && !/^(setter|method)$/.test(value.type)
    })
    if (unseen)
      graph.start(
        self,
        'impure',
        at(`a call of ${builtIn.dottedName(unseen) ?? 'unseen code'}`, unseen),
      )
  })

  private variable = this.graph.vertices(
    (self, binding: Binding) => {
      const { graph, values } = this
      const value = values.ofVariable(binding)
      const fn = values.functionOf(value)
      const told = fn && !values.givesValue(fn) ? SEEN[Look.Later]! : (fact: Fact): Fact => fact
      if (value.type === 'function') return graph.link(self, this.code(fn!), told)
      if (value.type === 'literal' && values.fixedMembersOf(value)) {
        return graph.link(self, this.code(value.node))
      }

      const isFixed =
        value.isSteady || isInModule(binding) || (value.type === 'method' && value.isFunction)
      if (!isFixed) graph.start(self, binding, value.what)
      if (fn) {
        // A memo's own identity stands for its captures.
        const filter: Filter<Fact> = (fact) =>
          isCapture(fact) || fact === 'opaque' ? undefined : told(fact)
        return graph.link(self, this.code(fn), filter)
      }
      graph.link(self, this.content(value))
      if (value.type === 'other' && value.isWrittenLate && !isFixed)
        graph.start(self, 'opaque', value.what)
      if (this.isImpure(value, binding)) graph.start(self, 'impure', value.what)
      else if (this.forced && !/^(primitive|setter|ref)$/.test(value.type))
        graph.start(self, 'impure', this.forced)
    },
    (binding) => binding.identifier.name,
  )

  /** What may be different at any time, however little code looks at it. */
  private isImpure(value: Value, binding: Binding): boolean {
    if (value.type === 'method') return true
    if (value.type === 'other' && value.source === 'import')
      return !builtIn.isCapitalised(binding.identifier.name)
    // An object that is kept for good is of little use unless something fills it.
    return !!value.isSteady && !isInModule(binding) && (value.type === 'memo' || isState(value))
  }

  private content = this.graph.vertices((self, value: Value) => {
    const { graph } = this
    if (value.type === 'function') return this.linkFunction(self, value.node)
    if (value.type === 'ref' || value.type === 'method')
      return graph.start(self, 'mutable', value.what)
    if (value.type === 'pair') return graph.link(self, this.content(this.values.slotsOf(value)[0]))
    if (value.type === 'other' && (value.level || value.isWrittenLate)) {
      graph.start(self, value.level ?? 'mutable', value.what)
    }
    const filter = isState(value) && !value.isSteady ? certain : undefined
    for (const node of value.from ?? []) this.linkFlow(self, node, filter)
    if ('maker' in value && value.maker) this.linkResult(self, value.maker, filter)
  })

  /** What a function of the file returns. */
  private result = this.graph.vertices((self, fn: t.Function) => {
    for (const node of returnedBy(fn)) this.linkFlow(self, node)
  })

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
    const node = unwrap(expression)
    const flow = (part: t.Node): void => this.linkFlow(self, part, filter)
    if (isHandler(node)) return
    if (t.isFunction(node) || t.isClass(node)) return this.linkFunction(self, node)
    if (t.isObjectProperty(node)) return flow(node.value)
    if (!t.isExpression(node) || isLiteral(node)) return forEachChild(node, flow)

    const value = this.values.of(node)
    if (!value.from?.includes(node) || this.values.names.variables.of(node)) {
      return this.graph.link(self, this.content(value), filter)
    }
    if (value.type === 'other' && value.level === 'mutable')
      this.graph.start(self, 'mutable', value.what)
    if (isMember(node)) flow(node.object)
    else if (isCall(node) || t.isNewExpression(node)) this.linkCall(self, node, filter)
    else forEachChild(node, flow)
  }

  private linkCall(self: Vertex<Fact>, call: Call | t.NewExpression, filter?: Filter<Fact>): void {
    const { values } = this
    const isBuiltIn = builtIn.isPureGlobal(
      values.names.variables.globalOf(builtIn.rootOf(call.callee)),
    )
    const isSeen =
      isBuiltIn ||
      values.functionOf(values.of(call.callee)) ||
      (isCall(call) && builtIn.isBuiltInMethod(calleeName(call)))
    if (!isBuiltIn) this.linkResult(self, call.callee, filter)
    for (const argument of call.arguments) {
      const isCallback =
        isCall(call) && builtIn.isIterator(call) && values.functionOf(values.of(argument))
      if (isCallback) this.linkResult(self, argument, filter)
      else this.linkFlow(self, argument, isSeen ? filter : certain)
    }
  }
}
