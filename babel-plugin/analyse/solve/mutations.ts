/**
 * Which variables hold an object that the file changes in place, under that name or another.
 *
 *     const { items } = state
 *     fill(items)                    function fill(list) { list.push(1) }    so `state` is mutated
 */
import * as t from '@babel/types'
import { isLiteral, isCall, calleeName, keyOf, lineOf, unwrap } from '../../syntax'
import { type Effects, isChange } from '../effects'
import { givesCopy, isBuilder } from '../scope/built-ins'
import type { Named } from '../scope/variables'
import { Graph, type Trace } from './graph'

/**
 * A mutation is a sum of these. It is of a part; it comes after the code that declares the variable
 * has finished; it is an assignment, and not just a method that is named like a mutator.
 */
export const [OF_PART, LATE, CERTAIN] = [1, 2, 4]

export function createMutations(effects: Effects): (binding: Named) => Map<number, Trace> {
  const graph = new Graph<number>()
  const variable = graph.vertices((self, binding: Named) => {
    for (const use of effects.usesOf(binding)) {
      const { effect, keys, path, aliases, copiedAt = -1 } = use
      if (effect === 'hold') continue
      const isLate = (): boolean => effects.isLate(path, binding)
      /** What a mutation of the part at `depth` is to the variable. That of a copy is nothing. */
      const seenAt = (depth: number, found: number): number | undefined => {
        if (depth + (found & OF_PART) <= copiedAt) return
        const all = found | (depth > 0 ? OF_PART : 0) | (isLate() ? LATE : 0)
        const isOfNewMember = depth + (found & OF_PART) === 1 && isRebuiltAt(binding, keys[0])
        return isOfNewMember && !(all & LATE) ? undefined : all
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

/** `const next = { ...state, items: [...state.items] }` shares nothing with `state` at `items`. */
function isRebuiltAt({ path: { node } }: Named, key: string | undefined): boolean {
  const copy = t.isVariableDeclarator(node) && t.isIdentifier(node.id) && node.init
  if (!key || !copy || !t.isObjectExpression(copy)) return false
  const last = copy.properties.findLast((item) => t.isSpreadElement(item) || keyOf(item) === key)
  if (!t.isObjectProperty(last)) return false
  const value = unwrap(last.value)
  const name = isCall(value) ? calleeName(value) : undefined
  return isLiteral(value) || t.isNewExpression(value) || givesCopy(name) || isBuilder(name)
}
