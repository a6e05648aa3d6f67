import * as t from '@babel/types'

export type Word = 'bridged' | 'method' | 'volatile'

/**
 * A word counts where it opens a comment or a line of a block comment. Not in the middle of a
 * sentence, and not as the start of a longer name such as `@bridged/core`.
 */
const opening = (word: Word): RegExp =>
  new RegExp(String.raw`^([^\S\r\n]*[*/!]*[^\S\r\n]*)@${word}(?![\p{ID_Continue}/-])`, 'gmu')

const PATTERNS = {
  bridged: opening('bridged'),
  method: opening('method'),
  volatile: opening('volatile'),
}

export const hasWord = (comment: t.Comment, word: Word): boolean =>
  comment.value.search(PATTERNS[word]) >= 0

export const withoutWord = (comment: t.Comment, word: Word): string =>
  comment.value.replace(PATTERNS[word], '$1')

/** The outermost node that each of these comments stands before, with its ancestors. */
export function findTargets(
  root: t.Node,
  comments: t.Comment[],
): Map<t.Comment, [target: t.Node, ...ancestors: t.Node[]]> {
  const wanted = new Set(comments)
  const targets = new Map<t.Comment, [t.Node, ...t.Node[]]>()
  const ancestors: t.Node[] = []
  function visit(node: t.Node): void {
    for (const comment of node.leadingComments ?? []) {
      if (wanted.delete(comment)) targets.set(comment, [node, ...ancestors.toReversed()])
    }
    if (!spansAny(node, wanted)) return
    ancestors.push(node)
    for (const key of t.VISITOR_KEYS[node.type] ?? []) {
      const children = [node[key as keyof t.Node]].flat() as (t.Node | null)[]
      for (const child of children) if (child) visit(child)
    }
    ancestors.pop()
  }
  visit(root)
  return targets
}

/** Comments and nodes both come in source order, so the first comment past the start decides. */
function spansAny(node: t.Node, comments: Set<t.Comment>): boolean {
  for (const { start } of comments) {
    if (start == null || node.start == null || node.end == null) return true
    if (start >= node.start) return start < node.end
  }
  return false
}
