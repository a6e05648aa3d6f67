/** Joins the reach of each function over calls and elements: what renders with a component, and what those renders read. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { remember } from '../../babel-plugin/analyse/remember'
import { Graph } from '../../babel-plugin/analyse/solve/graph'
import type { Definitions } from '../project/definitions'
import type { FunctionPath } from '../readers/types'
import { type Flow, Mutations } from './mutations'
import { type OutsideRead, outsideReadOf } from './outside-reads'
import { type Extent, type Reach, reachOf } from './reach'

export class Renders {
  readonly mutations: Mutations
  #reaches: Record<Extent, (fn: FunctionPath) => Reach>

  constructor(readonly definitions: Definitions) {
    const mutations = (this.mutations = new Mutations(definitions))
    this.#reaches = {
      render: remember((fn) => reachOf(fn, 'render', definitions, mutations)),
      all: remember((fn) => reachOf(fn, 'all', definitions, mutations)),
    }
  }

  /** The function, and all of the project's that run when it is called. */
  runWith(fn: FunctionPath, extent: Extent): Set<FunctionPath> {
    const all = new Set([fn])
    for (const each of all)
      for (const called of this.#reaches[extent](each).calls.keys()) all.add(called)
    return all
  }

  #outsideReadOf = remember((fn: FunctionPath) =>
    outsideReadOf(fn, [...this.runWith(fn, 'render')], this.#reaches.render),
  )

  /** A component has this fact if it reads outside React, or if one that renders with it does. */
  #graph = new Graph<'reads'>()
  #vertexOf = this.#graph.vertices((self, fn: FunctionPath) => {
    if (this.#outsideReadOf(fn)) this.#graph.start(self, 'reads', 'its render')
    for (const child of this.childrenOf(fn)) this.#graph.link(self, this.#vertexOf(child))
  })

  /** The components that read outside React, among these and those that render with them. */
  outsideReadsBelow(roots: Iterable<FunctionPath>): [reader: FunctionPath, read: OutsideRead][] {
    const leadsToRead = (fn: FunctionPath): boolean =>
      this.#graph.solve(this.#vertexOf(fn)).size > 0
    return [...this.below(roots, leadsToRead)].flatMap((fn) => {
      const read = this.#outsideReadOf(fn)
      return read ? [[fn, read]] : []
    })
  }

  /** Whether it reads outside React at any time, also in its callbacks. */
  isImpure = (fn: FunctionPath): boolean =>
    [...this.runWith(fn, 'all')].map(this.#reaches.all).some(({ reads }) => reads.length > 0)

  childrenOf = remember((fn: FunctionPath): FunctionPath[] => [
    ...new Set(
      [...this.runWith(fn, 'render')].flatMap((each) => [...this.#reaches.render(each).children]),
    ),
  ])

  /**
   * The components that hold data which is changed in place: that of these keys, or their own state.
   *
   * @param keys Where readers take each key. The runtime treats a volatile key's data as changed, so
   * for such a key we list only the components that use it in JSX.
   */
  holdersOfMutated(
    keys: { takes: Iterable<NodePath>; isVolatile: boolean }[],
    components: Iterable<FunctionPath>,
  ): Set<FunctionPath> {
    const states = [...components].flatMap(({ scope }) =>
      Object.values(scope.bindings).filter(
        ({ path: { node } }) => t.isVariableDeclarator(node) && t.isArrayPattern(node.id),
      ),
    )
    const holdersIn = ({ mutation, holders }: Flow, onlyInElements?: boolean): FunctionPath[] =>
      mutation ? holders(onlyInElements) : []
    return new Set([
      ...keys.flatMap(({ takes, isVolatile }) =>
        holdersIn(this.mutations.follow(takes), isVolatile),
      ),
      ...states.flatMap((state) => holdersIn(this.mutations.followVariable(state))),
    ])
  }

  /**
   * These components, and all that render because they do.
   *
   * @param goesBelow Whether to look below one, given how many are found so far.
   */
  below(
    roots: Iterable<FunctionPath>,
    goesBelow: (fn: FunctionPath, found: number) => boolean = () => true,
  ): Set<FunctionPath> {
    const all = new Set(roots)
    for (const fn of all)
      if (goesBelow(fn, all.size)) for (const child of this.childrenOf(fn)) all.add(child)
    return all
  }
}
