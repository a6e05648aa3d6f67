/** Which functions have our comments already. */
import type { BabelFile, NodePath } from '@babel/core'
import { nameOf } from '../../babel-plugin/find/components'
import { functionAt } from '../../babel-plugin/find/function-at'
import { findTargets, pathTo } from '../../babel-plugin/find/targets'
import { type Word, hasWord } from '../../babel-plugin/find/words'
import { isHookName } from '../../babel-plugin/syntax'

const commented = new WeakMap<object, Map<Word, Set<NodePath>>>()

export function hasComment(fn: NodePath, word: Word): boolean {
  const byWord = commented.get(fn.hub) ?? new Map<Word, Set<NodePath>>()
  if (!byWord.has(word)) {
    const { file } = fn.hub as unknown as { file: BabelFile }
    const comments = (file.ast.comments ?? []).filter((comment) => hasWord(comment, word))
    const chains = comments.length > 0 ? [...findTargets(file, comments).values()] : []
    byWord.set(word, new Set(chains.map((chain) => functionAt(pathTo(file.path, chain)))))
    commented.set(fn.hub, byWord)
  }
  return byWord.get(word)!.has(fn)
}

export const isVolatile = (fn: NodePath): boolean => hasComment(fn, 'volatile')

/** Its body runs in its provider, and not in those who call it. */
export const isSharedHook = (fn: NodePath): boolean =>
  hasComment(fn, 'bridged') && isHookName(nameOf(fn))
