/**
 * What a call of a function is seen to do, also through the file's other functions.
 *
 *     const next = () => index.current++       writes
 *     const add = () => setIds([next()])       writes, and sets state
 */
import * as t from '@babel/types'
import { isMember } from '../../syntax'
import { rootOf } from '../scope/built-ins'
import { Graph, type Trace } from './graph'
import { at } from './value'
import type { Values } from './values'

type SideEffect = 'writes' | 'sets state'

export function createSideEffects(values: Values): (fn: t.Node) => Map<SideEffect, Trace> {
  const { variables } = values.names
  const graph = new Graph<SideEffect>()
  const code = graph.vertices((self, fn: t.Node) => {
    const { written, callees, variables: outer } = values.effects.mentionsIn(fn)
    const write = written.find((target) => {
      const binding = variables.of(rootOf(target))
      if (!binding || (!isMember(target) && !outer.has(binding))) return false
      const { type, level, isWrittenLate } = values.ofVariable(binding)
      return type === 'ref' || level === 'mutable' || isWrittenLate
    })
    if (write) graph.start(self, 'writes', at('a write', write))

    // A callback inside it may set state at some later time.
    const own = new Set([...variables.bodyOf(fn).calls].map(({ node }) => node.callee as t.Node))
    for (const callee of callees) {
      const value = values.of(callee)
      const called = values.functionOf(value)
      const isOwn = own.has(callee)
      if (called) {
        graph.link(self, code(called), (fact) => (isOwn || fact === 'writes' ? fact : undefined))
      } else if (isOwn && value.type === 'function' && !value.mark) {
        graph.start(self, 'sets state', value.what)
      }
    }
  })
  return (fn) => graph.solve(code(fn))
}
