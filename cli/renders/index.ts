/** Joins the summaries of scan.ts across files: what renders with a component, and what those renders read. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { remember } from '../../babel-plugin/analyse/remember'
import { Graph } from '../../babel-plugin/analyse/solve/graph'
import type { Definitions } from '../project/definitions'
import { isVolatile } from '../project/comments'
import type { FunctionPath } from '../readers/types'
import { Mutations } from './mutations'
import { type Extent, type Summary, summarise } from './scan'

export class Renders {
  readonly mutations: Mutations
  #summaries: Record<Extent, (fn: FunctionPath) => Summary>

  constructor(readonly definitions: Definitions) {
    const mutations = (this.mutations = new Mutations(definitions))
    this.#summaries = {
      render: remember((fn) => summarise(fn, 'render', definitions, mutations)),
      all: remember((fn) => summarise(fn, 'all', definitions, mutations)),
    }
  }

  /** The function, and all of the project's that run when it is called. */
  #runWith(fn: FunctionPath, extent: Extent): Set<FunctionPath> {
    const all = new Set([fn])
    for (const each of all)
      for (const called of this.#summaries[extent](each).calls) all.add(called)
    return all
  }

  /** The first read outside React in a render. Nothing if a `@volatile` function renews that render anyway. */
  #outsideReadOf = remember((fn: FunctionPath): NodePath | undefined => {
    const all = [...this.#runWith(fn, 'render')]
    return all.some(isVolatile)
      ? undefined
      : all.map((each) => this.#summaries.render(each).read).find(Boolean)
  })

  /** A component has this fact if it reads outside React, or if one that renders with it does. */
  #graph = new Graph<'reads'>()
  #vertexOf = this.#graph.vertices((self, fn: FunctionPath) => {
    if (this.#outsideReadOf(fn)) this.#graph.start(self, 'reads', 'its render')
    for (const child of this.childrenOf(fn)) this.#graph.link(self, this.#vertexOf(child))
  })

  /** The components that read outside React, among these and those that render with them. */
  outsideReadsBelow(roots: Iterable<FunctionPath>): [reader: FunctionPath, read: NodePath][] {
    const leadsToRead = (fn: FunctionPath): boolean =>
      this.#graph.solve(this.#vertexOf(fn)).size > 0
    return [...this.below(roots, leadsToRead)].flatMap((fn) => {
      const read = this.#outsideReadOf(fn)
      return read ? [[fn, read]] : []
    })
  }

  /** Whether it reads outside React at any time, also in its callbacks. */
  isImpure = (fn: FunctionPath): boolean =>
    [...this.#runWith(fn, 'all')].some((each) => this.#summaries.all(each).read)

  childrenOf = remember((fn: FunctionPath): FunctionPath[] => [
    ...new Set(
      [...this.#runWith(fn, 'render')].flatMap((each) => [
        ...this.#summaries.render(each).children,
      ]),
    ),
  ])

  /**
   * The components that hold data which is changed in place: that of these keys, or their own state.
   *
   * @param takes For each key, the places where readers take it.
   */
  holdersOfMutated(
    takes: Iterable<NodePath>[],
    components: Iterable<FunctionPath>,
  ): Map<FunctionPath, NodePath> {
    const states = [...components].flatMap(({ scope }) =>
      Object.values(scope.bindings).filter(
        ({ path: { node } }) => t.isVariableDeclarator(node) && t.isArrayPattern(node.id),
      ),
    )
    const flows = [
      ...takes.map((places) => this.mutations.follow(places)),
      ...states.map((state) => this.mutations.followVariable(state)),
    ]
    return new Map(
      flows.flatMap(({ mutation, holders }) =>
        mutation ? holders().map((fn) => [fn, mutation] as const) : [],
      ),
    )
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
