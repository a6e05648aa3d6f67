/**
 * A node's place in a tree that nobody changes. It is a `NodePath` to whoever reads it, and inherits
 * every question that Babel answers from `node` and `parentPath`: `isFunction`, `findParent`, `isAncestor`.
 *
 * Babel's own paths are made for editing. Each step down goes through one cache for the whole
 * process, and each traversal queues them anew. These stand in one list for each file, in source
 * order, where a path is followed by all that is inside it:
 *
 *     a(b) + c        BinaryExpression  CallExpression  a  b  c
 *                     index 0, after 5  1, 4            2  3  4
 *
 * A path is also its node's `loc`. The parser's own take a third of a tree's memory, all trees are
 * kept, and a command asks for few lines. It also leads from a node back to its path.
 */
import { type HubInterface, NodePath, type Visitor } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Position } from './lines'
import type { Scope } from './scope'
import { type Visit, visitsOf } from './visits'

/** Babel's methods without its constructor, whose fields serve editing. */
const Questions = Object.assign(function () {}, { prototype: NodePath.prototype })

export class Path extends (Questions as unknown as new () => Pick<
  NodePath,
  'isReferencedIdentifier'
>) {
  /** Its place in the file's list. */
  index = 0
  /** The index of the first path that is not inside this one. */
  after = 0

  constructor(
    readonly node: t.Node,
    readonly type: t.Node['type'],
    readonly parentPath: Path | null,
    /** In a list, its place there. */
    readonly key: string | number,
    readonly listKey: string | undefined,
    public scope: Scope,
  ) {
    super()
  }

  get hub(): HubInterface {
    return this.scope.file.hub
  }

  get parent(): t.Node {
    return this.parentPath ? this.parentPath.node : this.scope.file.ast
  }

  get container(): unknown {
    return this.listKey ? childAt(this.parent, this.listKey) : this.parent
  }

  get start(): Position {
    return this.scope.file.lines.at(this.node.start!)
  }

  get end(): Position {
    return this.scope.file.lines.at(this.node.end!)
  }

  /** `init`, `params` or `body.0.declaration`. */
  get(route: string): Path | Path[] {
    if (!route.includes('.')) return childOf(this, route)
    const keys = route.split('.')
    let path = this as Path
    for (let key; (key = keys.shift());) {
      const held = childAt(path.node, key)
      if (!Array.isArray(held)) path = pathAt(held, path, key)
      else if (keys.length === 0) return childOf(path, key)
      else path = itemOf(path, key, Number(keys.shift()))
    }
    return path
  }

  getSibling(key: string | number): Path | Path[] {
    const { listKey, parentPath } = this
    return listKey ? itemOf(parentPath!, listKey, key as number) : childOf(parentPath!, `${key}`)
  }

  traverse(visitor: Visitor, state?: unknown): void {
    visitInside(this, visitsOf(visitor), state)
  }

  skip(): void {
    this.scope.file.skipped = this
  }
}

/** Of a node in a file that `indexFile` has walked. */
export const pathOf = (node: t.Node): NodePath => node.loc as never

export const childAt = (node: t.Node, key: string): t.Node | (t.Node | null)[] | null | undefined =>
  node[key as keyof t.Node] as never

/** As in Babel, what is not there has a path with no node. */
const pathAt = (
  node: t.Node | null | undefined,
  parent: Path,
  key: string | number,
  listKey?: string,
): Path => (node?.loc as never) ?? new Path(node!, undefined!, parent, key, listKey, parent.scope)

const itemOf = (parent: Path, listKey: string, index: number): Path =>
  pathAt((childAt(parent.node, listKey) as t.Node[])[index], parent, index, listKey)

function childOf(parent: Path, key: string): Path | Path[] {
  const held = childAt(parent.node, key)
  return Array.isArray(held)
    ? held.map((node, index) => pathAt(node, parent, index, key))
    : pathAt(held, parent, key)
}

function visitInside(root: Path, table: ReturnType<typeof visitsOf>, state: unknown): void {
  const { paths, types } = root.scope.file
  for (let index = root.index + 1; index < root.after; index++) {
    const visits = table[types[index]!]
    if (!visits) continue
    const path = paths[index] as Path
    if (!isSkippedBy(visits.enter, path, state)) {
      if (visits.exit.length === 0) continue
      visitInside(path, table, state)
      isSkippedBy(visits.exit, path, state)
    }
    index = path.after - 1
  }
}

function isSkippedBy(visits: Visit[], path: Path, state: unknown): boolean {
  const { file } = path.scope
  for (const visit of visits) {
    file.skipped = undefined
    visit(path, state)
    if (file.skipped === path) return true
  }
  return false
}
