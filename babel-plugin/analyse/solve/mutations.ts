/**
 * Which variables hold an object that the file changes in place, under that name or another.
 *
 *     const { items } = state
 *     fill(items)                    function fill(list) { list.push(1) }    so `state` is mutated
 */
import type { Binding } from '@babel/traverse'
import { lineOf } from '../../syntax'
import type { Effects } from '../effects'
import type { Use } from '../effects/uses'
import { isDomKey } from '../scope/built-ins'
import { Graph } from './graph'

export interface Mutation {
  /** Of a part, and not of the object itself. */
  isInside: boolean
  /** After the code that declares the variable has finished. */
  isLate: boolean
  /** An assignment, as opposed to a method that is named like a mutator. */
  isCertain: boolean
  what: string
}

/** A fact is a sum of these. */
const [INSIDE, LATE, CERTAIN] = [1, 2, 4]

export function createMutations(effects: Effects): (binding: Binding) => Mutation[] {
  const graph = new Graph<number>()
  const variable = graph.vertices((self, binding: Binding) => {
    for (const use of effects.usesOf(binding)) {
      const { effect, keys, path, aliases } = use
      if (keys.some(isDomKey) || effect === 'hold') continue
      const late = (): number => (effects.isLate(path, binding) ? LATE : 0)
      if (effect === 'assign' || effect === 'mutate') {
        const fact = seenThrough(use, keys.length - 1, late() | (effect === 'assign' ? CERTAIN : 0))
        if (fact !== undefined)
          graph.start(self, fact, `mutated in place on line ${lineOf(path.node)}`)
      }
      for (const alias of aliases) {
        const depth = keys.length + Number(alias.isPart)
        graph.link(self, variable(alias.binding), (fact) => seenThrough(use, depth, fact | late()))
      }
    }
  })

  return (binding) =>
    [...graph.solve(variable(binding))].map(([fact, { end }]) => ({
      isInside: !!(fact & INSIDE),
      isLate: !!(fact & LATE),
      isCertain: !!(fact & CERTAIN),
      what: end,
    }))
}

/** What a mutation of the part at `depth` is to the variable. That of a copy is nothing. */
function seenThrough({ copiedAt = -1 }: Use, depth: number, fact: number): number | undefined {
  if (depth + (fact & INSIDE) <= copiedAt) return
  return depth > 0 ? fact | INSIDE : fact
}
