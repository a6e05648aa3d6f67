import * as t from '@babel/types'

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
