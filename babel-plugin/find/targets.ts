/** Finds the node that a comment stands before. */
import type { BabelFile, NodePath } from '@babel/core'
import * as t from '@babel/types'

/** A node and its ancestors, up to the program. */
export type Chain = [target: t.Node, ...ancestors: t.Node[]]

/** The outermost node that each of these comments stands before. They come in source order. */
export function findTargets(file: BabelFile, comments: t.Comment[]): Map<t.Comment, Chain> {
  const { program } = file.ast
  const wanted = new Set(comments)
  const targets = new Map<t.Comment, Chain>()
  const ancestors: t.Node[] = []
  function visit(node: t.Node): void {
    for (const comment of node.leadingComments ?? []) {
      if (wanted.delete(comment)) targets.set(comment, [node, ...ancestors.toReversed()])
    }
    if (!spansAny(node, wanted)) return
    ancestors.push(node)
    childrenOf(node).forEach(visit)
    ancestors.pop()
  }
  visit(program)

  // Some parsers attach no comments to nodes: Hermes, for one, which React Native uses for Flow.
  for (const comment of wanted) {
    const chain = chainAfter(comment, program, file.code)
    if (chain) targets.set(comment, chain)
  }
  return targets
}

export function pathTo(program: NodePath, chain: Chain): NodePath {
  return chain.slice(0, -1).reduceRight(pathOfChild, program)
}

function pathOfChild(parent: NodePath, child: t.Node): NodePath {
  const [route] = t.VISITOR_KEYS[parent.type]!.flatMap((key) => {
    const held: unknown = parent.node[key as keyof t.Node]
    if (held === child) return key
    return Array.isArray(held) && held.includes(child) ? `${key}.${held.indexOf(child)}` : []
  })
  return parent.get(route!) as NodePath
}

function childrenOf(node: t.Node): t.Node[] {
  const children = (t.VISITOR_KEYS[node.type] ?? []).flatMap((key) => node[key as keyof t.Node])
  return children.filter(Boolean) as unknown as t.Node[]
}

/** Comments and nodes both come in source order, so the first comment past the start decides. */
function spansAny(node: t.Node, comments: Set<t.Comment>): boolean {
  for (const { start } of comments) {
    if (start == null || node.start == null || node.end == null) return true
    if (start >= node.start) return start < node.end
  }
  return false
}

/** Spaces, other comments and opening parentheses. */
const GAP = /(?:[\s(]|\/\/.*|\/\*[^]*?\*\/)*/y

function chainAfter(comment: t.Comment, program: t.Program, code = ''): Chain | undefined {
  const from = rangeOf(comment)[1]
  GAP.lastIndex = from
  const to = from + (GAP.exec(code)?.[0].length ?? 0)
  for (const chain: Chain = [program]; ;) {
    const children = childrenOf(chain[0])
    const next = children.find((child) => rangeOf(child)[0] >= from && rangeOf(child)[0] <= to)
    if (next) return [next, ...chain]
    const around = children.find((child) => rangeOf(child)[0] < from && from <= rangeOf(child)[1])
    if (!around) return
    chain.unshift(around)
  }
}

function rangeOf(item: t.Node | t.Comment): [start: number, end: number] {
  return (item as t.Node).range ?? [item.start ?? NaN, item.end ?? NaN]
}
