/**
 * What can make a function, or a variable that a function mentions, behave differently from one
 * render to the next. Facts start at their causes and spread to whatever depends on them:
 *
 *     const send = () => post(text)       text captures itself
 *     const submit = () => send()         send captures text, and so does submit
 *
 * A work list does the spreading, so cycles and long chains need no recursion, and each fact
 * crosses each link once.
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { forEachChild, isCall, isMember, lineOf, unwrap } from '../syntax'
import { type Mentions, mentionsIn } from './mentions'
import type { Origin, Origins } from './origins'
import type { Surroundings } from './surroundings'

export type Fact =
  /** It captures this changing variable. */
  | Binding
  /** It has captures that cannot be listed. */
  | 'opaque'
  /** It reads state that changes without a render. */
  | 'refs'
  /** It sees a volatile value. */
  | 'volatile'
  /** Some of its captures reach it through a wrapper hook, behind a constant identity. */
  | 'wrapped'
  /** Such captures were dropped by a memo on the way, so a call may give anything. */
  | 'unlisted'

/** The way from a value to the cause of a fact. Tails are shared, so each step costs one link. */
export interface Trace {
  name?: string
  next?: Trace
  cause: string
}

export type Facts = Map<Fact, Trace>

/** Beyond this, listing captures would cost more than linear time. Such a function is opaque. */
export const MAX_CAPTURES = 256

/** Turns a fact of the far end of a link into a fact of the near end, or stops it. */
type Filter = (fact: Fact) => Fact | undefined

const everything: Filter = (fact) => fact
/** What still matters about a value that is itself tracked by its identity. */
const contents: Filter = (fact) =>
  fact === 'wrapped' ? 'unlisted' : isCapture(fact) ? undefined : fact
const refsOnly: Filter = (fact) => (fact === 'refs' ? fact : undefined)

const isCapture = (fact: Fact): boolean => typeof fact !== 'string' || fact === 'opaque'

interface Vertex {
  name?: string
  facts: Facts
  dependents: [Vertex, Filter][]
}

export class Dependencies {
  private vertices = new Map<object, Vertex>()
  private unexplored: (() => void)[] = []
  private arrivals: [Vertex, Fact, Trace][] = []
  private mentions = new Map<t.Node, Mentions>()

  constructor(
    private around: Surroundings,
    private origins: Origins,
  ) {}

  /** The facts of everything that a function or an expression mentions. */
  ofCode(node: t.Node): Facts {
    return this.solve(this.code(node))
  }

  /** What a function takes on by mentioning this variable. */
  ofVariable(binding: Binding): Facts {
    return this.solve(this.variable(binding))
  }

  /** What may hide inside a value with this origin. A wrapper's captures are among it. */
  inside(origin: Origin): Facts {
    return this.solve(this.content(origin))
  }

  mentionsIn(node: t.Node): Mentions {
    let mentions = this.mentions.get(node)
    if (!mentions) {
      mentions = mentionsIn(node, this.around.variables, this.around.body.enums)
      this.mentions.set(node, mentions)
    }
    return mentions
  }

  private code(node: t.Node): Vertex {
    return this.vertex(node, undefined, (self) => {
      const { variables, opaque, current } = this.mentionsIn(node)
      if (opaque) this.start(self, 'opaque', opaque)
      for (const binding of variables) this.link(self, this.variable(binding), everything)
      if (current && ![...variables].some((item) => this.origins.ofVariable(item).type === 'ref')) {
        this.start(self, 'refs', `\`.current\` on line ${lineOf(current)}`)
      }
    })
  }

  private variable(binding: Binding): Vertex {
    const { name } = binding.identifier
    return this.vertex(binding, name, (self) => {
      const origin = this.origins.ofVariable(binding)
      const isLocal = !binding.scope.path.isProgram()
      if (origin.type === 'function') {
        return this.link(self, this.code(origin.node), origin.inModule ? refsOnly : everything)
      }
      if (origin.type === 'memo' && origin.isCallback && origin.call.arguments.length > 1) {
        // It changes with its own identity, and only if something that it mentions changes.
        const sealed: Filter = (fact) => contents(fact) ?? binding
        const deps = origin.call.arguments[1]!
        if (deps.type !== 'ArrayExpression') this.start(self, binding, origin.what)
        this.link(self, this.code(deps), (fact) => (isCapture(fact) ? binding : undefined))
        return this.link(self, this.code(origin.returned!), sealed)
      }
      if (/^(constant|setter|method)$/.test(origin.type)) return
      if (origin.type === 'value' && origin.writtenLate) this.start(self, 'opaque', origin.what)
      if (isLocal && origin.type !== 'ref') this.start(self, binding, origin.what)
      this.link(self, this.content(origin), everything)
    })
  }

  private content(origin: Origin): Vertex {
    return this.vertex(origin, undefined, (self) => {
      switch (origin.type) {
        case 'ref':
        case 'mutable':
          return this.start(self, 'refs', origin.what)
        case 'volatile':
          return this.start(self, 'volatile', origin.what)
        case 'wrapper':
          for (const fn of origin.functions) {
            // The hook may well return data, and only a function can go on to read the refs.
            this.link(self, this.code(fn), (fact) => (fact === 'refs' ? 'unlisted' : fact))
            this.link(self, this.code(fn), (fact) => (isCapture(fact) ? 'wrapped' : undefined))
          }
          return
        case 'function':
        case 'literal':
          return this.link(self, this.code(origin.node), contents)
        case 'memo':
          if (origin.returned && unwrap(origin.returned).type === 'NewExpression') {
            this.start(self, 'refs', `an instance ${origin.what}`)
          }
          // The callback may have put anything that it mentions into its own variables.
          this.link(self, this.code(origin.call.arguments[0]!), contents)
          return origin.returned && this.link(self, this.code(origin.returned), contents)
        case 'value':
          if (origin.hidesState) this.start(self, 'refs', origin.what)
          return origin.from.forEach((node) => this.linkFlow(self, node))
      }
    })
  }

  /** Links to whatever can end up inside the value of an expression. A primitive holds nothing. */
  private linkFlow(self: Vertex, expression: t.Node): void {
    const node = unwrap(expression)
    const binding = this.around.variables.of(node)
    if (t.isBinaryExpression(node) || t.isUnaryExpression(node) || t.isTemplateLiteral(node)) return
    if (binding) {
      // A value that may be a wrapper is as good as one.
      const isWrapper = this.origins.ofVariable(binding).type === 'wrapper'
      this.link(self, this.variable(binding), isWrapper ? everything : contents)
    } else if (t.isFunction(node)) this.link(self, this.code(node), contents)
    else if (node.type === 'ConditionalExpression') {
      for (const arm of [node.consequent, node.alternate]) this.linkFlow(self, arm)
    } else if (isCall(node) && this.around.hooks.calledBy(node)) {
      this.link(self, this.content(this.origins.ofExpression(node)), everything)
    } else if (isMember(node)) {
      const origin = this.origins.ofExpression(node)
      if (origin.type === 'value' && origin.hidesState) this.start(self, 'refs', origin.what)
      this.linkFlow(self, node.object)
    } else forEachChild(node, (child) => this.linkFlow(self, child))
  }

  private vertex(key: object, name: string | undefined, explore: (self: Vertex) => void): Vertex {
    let vertex = this.vertices.get(key)
    if (!vertex) {
      const created: Vertex = (vertex = { name, facts: new Map(), dependents: [] })
      this.vertices.set(key, created)
      this.unexplored.push(() => explore(created))
    }
    return vertex
  }

  private start(vertex: Vertex, fact: Fact, cause: string): void {
    this.arrivals.push([vertex, fact, { name: vertex.name, cause }])
  }

  private link(dependent: Vertex, dependency: Vertex, filter: Filter): void {
    dependency.dependents.push([dependent, filter])
    dependency.facts.forEach((trace, fact) => this.pass(dependent, filter(fact), trace))
  }

  private pass(to: Vertex, fact: Fact | undefined, trace: Trace): void {
    if (!fact) return
    this.arrivals.push([
      to,
      fact,
      to.name ? { name: to.name, next: trace, cause: trace.cause } : trace,
    ])
  }

  private solve(root: Vertex): Facts {
    for (const explore of this.unexplored) explore()
    // First in, first out: the trace that a fact keeps is a shortest one.
    for (const [vertex, fact, trace] of this.arrivals) {
      if (vertex.facts.has(fact)) continue
      if (typeof fact !== 'string' && vertex.facts.size >= MAX_CAPTURES) {
        if (!vertex.facts.has('opaque'))
          this.start(vertex, 'opaque', `over ${MAX_CAPTURES} captures`)
        continue
      }
      vertex.facts.set(fact, trace)
      for (const [dependent, filter] of vertex.dependents) this.pass(dependent, filter(fact), trace)
    }
    this.unexplored = []
    this.arrivals = []
    return root.facts
  }
}

export const capturesIn = (facts: Facts): Binding[] =>
  [...facts.keys()].filter((fact) => typeof fact !== 'string')

export const changes = (facts: Facts): boolean =>
  facts.has('opaque') || capturesIn(facts).length > 0

const MAX_STEPS = 8

/** `['send', 'text, state on line 4']`. The middle of a long chain is left out. */
export function toChain(trace: Trace): string[] {
  const names: string[] = []
  let step: Trace | undefined = trace
  for (; step?.next && names.length < MAX_STEPS; step = step.next) names.push(step.name!)
  if (step?.next) return [...names, '…', step.cause]
  return [...names, step?.name ? `${step.name}, ${step.cause}` : trace.cause]
}
