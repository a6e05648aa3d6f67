/** Which functions have our comments already. */
import type { BabelFile, NodePath } from '@babel/core'
import type * as t from '@babel/types'
import { nameOf } from '../../babel-plugin/find/components'
import { functionAt } from '../../babel-plugin/find/function-at'
import { findTargets, pathTo } from '../../babel-plugin/find/targets'
import { type Word, hasWord, isVolatileAs } from '../../babel-plugin/find/words'
import { isHookName } from '../../babel-plugin/syntax'

/** `@volatile caller` counts as a word of its own. */
type Kind = Word | 'caller'

const commented = new WeakMap<object, Map<Kind, Set<t.Node>>>()

/** The functions of a path's file that have the comment. For `caller`, the statements too. */
export function commentedIn({ hub }: NodePath, kind: Kind): Set<t.Node> {
  const byKind = commented.get(hub) ?? new Map<Kind, Set<t.Node>>()
  if (!byKind.has(kind)) {
    const { file } = hub as unknown as { file: BabelFile }
    const isCaller = kind === 'caller'
    const comments = (file.ast.comments ?? []).filter(
      (comment) =>
        hasWord(comment, isCaller ? 'volatile' : kind) &&
        isVolatileAs(comment, 'caller') === isCaller,
    )
    const chains = comments.length > 0 ? [...findTargets(file, comments).values()] : []
    const subjects = chains
      .map((chain) => pathTo(file.path, chain))
      .map((target) => (isCaller && target.getFunctionParent() ? target : functionAt(target)).node)
    commented.set(hub, byKind.set(kind, new Set(subjects)))
  }
  return byKind.get(kind)!
}

export const hasComment = (fn: NodePath, word: Word): boolean => commentedIn(fn, word).has(fn.node)

export const isVolatile = (fn: NodePath): boolean => hasComment(fn, 'volatile')

/** Its body runs in its provider, and not in those who call it. */
export const isSharedHook = (fn: NodePath): boolean =>
  hasComment(fn, 'bridged') && isHookName(nameOf(fn))
