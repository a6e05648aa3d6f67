/**
 * What a provider does that makes a call of one of its functions late, whatever its readers do.
 *
 *     { save, async send() { await post(); this.save() } }      `this` is the reader's result
 *     { save, clear: () => flushSync(reset) }                   before a reader's `save()`
 */
import type { NodePath } from '@babel/core'
import type { Markable } from '../../babel-plugin/analyse'
import { flushesIn } from '../../babel-plugin/analyse/effects/late'
import { isMember, keyOf } from '../../babel-plugin/syntax'
import { fileOf } from '../project/sources'
import type { Use } from './types'

export function usesByProvider(program: NodePath, markable: Map<string, Markable>): Use[] {
  const uses: Use[] = []
  const add = ({ node }: NodePath, keys: string[], what: string): void => {
    const { line, column } = node.loc!.start
    for (const key of keys)
      uses.push({ file: fileOf(program), line, column, key, kind: 'late', what })
  }

  for (const statement of program.get('body') as NodePath[]) {
    const { start, end } = statement.node
    const keys = [...markable].flatMap(([key, { nodes }]) =>
      nodes.some((node) => node.start! >= start! && node.end! <= end!) ? key : [],
    )
    if (keys.length === 0) continue
    for (const flush of flushesIn(statement)) {
      add(flush, keys, 'its provider calls `flushSync`, which may come before a call of it')
    }
    statement.traverse({
      Class: (path) => path.skip(),
      ThisExpression(path) {
        const name = isMember(path.parent) ? keyOf(path.parent) : undefined
        const reached = keys.filter((key) => name === undefined || key.split('.').includes(name))
        add(path, reached, 'another function of the value reaches it through `this`')
      },
    })
  }
  return uses
}
