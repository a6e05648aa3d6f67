/**
 * Whether a call of a function is seen to write, also through the file's other functions.
 *
 *     const next = () => index.current++
 *     const create = () => `row-${next()}`
 */
import type * as t from '@babel/types'
import { isMember } from '../../syntax'
import { rootOf } from '../scope/built-ins'
import { Graph } from './graph'
import { at } from './value'
import type { Values } from './values'

export function createWriteFinder(values: Values): (fn: t.Node) => boolean {
  const { variables } = values.names
  const graph = new Graph<'writes'>()
  const code = graph.vertices((self, fn: t.Node) => {
    const { written, callees, variables: outer } = values.effects.mentionsIn(fn)
    const write = written.find((target) => {
      const binding = variables.of(rootOf(target))
      if (!binding || (!isMember(target) && !outer.has(binding))) return false
      const { type, level, isWrittenLate } = values.ofVariable(binding)
      return type === 'ref' || level === 'mutable' || isWrittenLate
    })
    if (write) graph.start(self, 'writes', at('a write', write))

    for (const callee of callees) {
      const called = values.functionOf(values.of(callee))
      if (called) graph.link(self, code(called))
    }
  })
  return (fn) => graph.solve(code(fn)).has('writes')
}
