/**
 * Facts start at their causes and spread along links to whatever depends on them. A work list does
 * the spreading, so cycles and long chains need no recursion, and each fact crosses each link once.
 */
import type { Binding } from '@babel/traverse'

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
  /** The same, where the wrapper is known to be a function. */
  | 'wrappedFunction'
  /** Such captures were dropped by a memo, or properties were added, so a call may give anything. */
  | 'unlisted'
  /** It holds something that was given properties after it was made. */
  | 'addedTo'

/** The way from a value to the cause of a fact. Tails are shared, so each step costs one link. */
export interface Trace {
  /** The variable at this step. */
  name?: string
  next?: Trace
  /** The last step: `text, state on line 4`. */
  end: string
}

export type Facts = Map<Fact, Trace>

/** Beyond this, listing captures would cost more than linear time. Such a function is opaque. */
export const MAX_CAPTURES = 256

/** Turns a fact of the far end of a link into a fact of the near end, or stops it. */
export type Filter = (fact: Fact) => Fact | undefined

export interface Vertex {
  name?: string
  facts: Facts
  dependents: [Vertex, Filter][]
}

export class FactGraph {
  private vertices = new Map<object, Vertex>()
  private unexplored: (() => void)[] = []
  private arrivals: [Vertex, Fact, Trace][] = []

  /** @param explore Makes the vertex's links, when it is first needed. */
  vertex(key: object, name: string | undefined, explore: (self: Vertex) => void): Vertex {
    let vertex = this.vertices.get(key)
    if (!vertex) {
      const created: Vertex = (vertex = { name, facts: new Map(), dependents: [] })
      this.vertices.set(key, created)
      this.unexplored.push(() => explore(created))
    }
    return vertex
  }

  start(vertex: Vertex, fact: Fact, cause: string): void {
    this.pass(vertex, fact, { end: cause })
  }

  link(dependent: Vertex, dependency: Vertex, filter: Filter): void {
    dependency.dependents.push([dependent, filter])
    dependency.facts.forEach((trace, fact) => this.pass(dependent, filter(fact), trace))
  }

  private pass(to: Vertex, fact: Fact | undefined, trace: Trace): void {
    if (fact) this.arrivals.push([to, fact, to.name ? through(to.name, trace) : trace])
  }

  solve(root: Vertex): Facts {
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

function through(name: string, trace: Trace): Trace {
  return trace.name ? { name, next: trace, end: trace.end } : { name, end: `${name}, ${trace.end}` }
}

const MAX_STEPS = 8

/** `['send', 'text, state on line 4']`. The middle of a long chain is left out. */
export function toChain(trace: Trace): string[] {
  const names: string[] = []
  let step = trace
  for (; step.next && names.length < MAX_STEPS; step = step.next) names.push(step.name!)
  return [...names, ...(step.next ? ['…'] : []), trace.end]
}
