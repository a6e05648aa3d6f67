/**
 * The one solver. Facts start at their causes and spread along links to whatever depends on them.
 * A work list does the spreading, so cycles and long chains need no recursion, and each fact
 * crosses each link once.
 */
import { remember } from '../remember'

/** The way from a vertex to the cause of a fact. Tails are shared, so each step costs one link. */
export interface Trace {
  /** The variable at this step. */
  name?: string
  next?: Trace
  /** The last step: `text, state on line 4`. */
  end: string
}

/** Turns a fact of the far end of a link into a fact of the near end, or stops it. */
export type Filter<Fact> = (fact: Fact) => Fact | undefined

export interface Vertex<Fact> {
  name?: string
  facts: Map<Fact, Trace>
  dependents: [Vertex<Fact>, Filter<Fact> | undefined][]
}

export class Graph<Fact> {
  private unexplored: (() => void)[] = []
  private arrivals: [Vertex<Fact>, Fact, Trace][] = []

  /** @param widen What a vertex records in place of a fact, for keeping their number bounded. */
  constructor(private widen?: (fact: Fact, count: number) => [Fact, string] | undefined) {}

  /** A kind of vertex, one for each key. `explore` makes its links when it is first needed. */
  vertices<Key>(
    explore: (self: Vertex<Fact>, key: Key) => void,
    nameOf?: (key: Key) => string,
  ): (key: Key) => Vertex<Fact> {
    return remember((key) => {
      const vertex: Vertex<Fact> = { name: nameOf?.(key), facts: new Map(), dependents: [] }
      this.unexplored.push(() => explore(vertex, key))
      return vertex
    })
  }

  start(vertex: Vertex<Fact>, fact: Fact, cause: string): void {
    this.arrivals.push([vertex, fact, { end: cause }])
  }

  link(dependent: Vertex<Fact>, dependency: Vertex<Fact>, filter?: Filter<Fact>): void {
    dependency.dependents.push([dependent, filter])
    dependency.facts.forEach((trace, fact) => this.pass(dependent, filter, fact, trace))
  }

  private pass(to: Vertex<Fact>, filter: Filter<Fact> | undefined, fact: Fact, trace: Trace): void {
    const passed = filter ? filter(fact) : fact
    if (passed !== undefined) this.arrivals.push([to, passed, trace])
  }

  solve(root: Vertex<Fact>): Map<Fact, Trace> {
    for (const explore of this.unexplored) explore()
    // First in, first out: the trace that a fact keeps is a shortest one.
    for (const [vertex, fact, from] of this.arrivals) {
      if (vertex.facts.has(fact)) continue
      const wider = this.widen?.(fact, vertex.facts.size)
      if (wider) {
        this.start(vertex, ...wider)
        continue
      }
      const trace = vertex.name ? through(vertex.name, from) : from
      vertex.facts.set(fact, trace)
      for (const [dependent, filter] of vertex.dependents) this.pass(dependent, filter, fact, trace)
    }
    this.unexplored = []
    this.arrivals = []
    return root.facts
  }
}

function through(name: string, trace: Trace): Trace {
  return trace.name ? { name, next: trace, end: trace.end } : { name, end: `${name}, ${trace.end}` }
}

const MAX_CHAINS = 3
const MAX_STEPS = 8

/** `['send', 'text, state on line 4']` for the first few causes. A long chain loses its middle. */
export function chainsOf(...traces: (Trace | undefined)[]): string[][] {
  const byEnd = new Map<string, Trace>()
  for (const trace of traces) if (trace && byEnd.size < MAX_CHAINS) byEnd.set(trace.end, trace)
  return [...byEnd].map(([end, step]) => {
    const names: string[] = []
    for (; step.next && names.length < MAX_STEPS; step = step.next) names.push(step.name!)
    return [...names, ...(step.next ? ['…'] : []), end]
  })
}
