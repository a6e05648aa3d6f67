/**
 * Which variables hold an object that the file changes in place, under that name or another.
 *
 *     const { items } = state
 *     fill(items)                    function fill(list) { list.push(1) }    so `state` is mutated
 */
import type { Binding } from '@babel/traverse'
import { lineOf } from '../../syntax'
import { type Effects, isChange } from '../effects'
import { isDomKey } from '../scope/built-ins'
import { Graph, type Trace } from './graph'

/**
 * A mutation is a sum of these. It is of a part; it comes after the code that declares the variable
 * has finished; it is an assignment, and not just a method that is named like a mutator.
 */
export const [OF_PART, LATE, CERTAIN] = [1, 2, 4]

export function createMutations(effects: Effects): (binding: Binding) => Map<number, Trace> {
  const graph = new Graph<number>()
  const variable = graph.vertices((self, binding: Binding) => {
    for (const use of effects.usesOf(binding)) {
      const { effect, keys, path, aliases, copiedAt = -1 } = use
      if (effect === 'hold' || keys.some(isDomKey)) continue
      /** What a mutation of the part at `depth` is to the variable. That of a copy is nothing. */
      const seenAt = (depth: number, found: number): number | undefined => {
        if (depth + (found & OF_PART) <= copiedAt) return
        return found | (depth > 0 ? OF_PART : 0) | (effects.isLate(path, binding) ? LATE : 0)
      }
      const own = isChange(use)
        ? seenAt(keys.length - 1, effect === 'assign' ? CERTAIN : 0)
        : undefined
      if (own !== undefined) graph.start(self, own, `mutated in place on line ${lineOf(path.node)}`)
      for (const [alias, isPart] of aliases) {
        graph.link(self, variable(alias), (found) => seenAt(keys.length + Number(isPart), found))
      }
    }
  })
  return (binding) => graph.solve(variable(binding))
}
