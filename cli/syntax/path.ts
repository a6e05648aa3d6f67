/**
 * A node's place in a tree that nobody changes. It is a `NodePath` to whoever reads it, and inherits
 * every question that Babel answers from `node` and `parentPath`: `isFunction`, `findParent`, `isAncestor`.
 *
 * Babel's own paths are made for editing. Each step down goes through one cache for the whole
 * process, and each traversal queues them anew. These are linked once, so a step is a pointer.
 *
 * A path is also its node's `loc`. The parser's own take a third of a tree's memory, all trees are
 * kept, and a command asks for few lines. It also leads from a node back to its path.
 */
import { type HubInterface, NodePath, type Visitor, visitors } from '@babel/traverse'
import type * as t from '@babel/types'
import type { Position } from './lines'
import type { Scope } from './scope'

type Visit = (path: Path, state: unknown) => void
type Visits = { enter?: Visit[]; exit?: Visit[] }

/** The fields that Babel's methods give. `scope` and `parentPath` are those of this class. */
type Inherited = Pick<NodePath, 'isReferencedIdentifier' | 'getFunctionParent'>

const Base = Object.assign(function () {}, { prototype: NodePath.prototype })

export class Path extends (Base as unknown as new () => Inherited) {
  firstChild: Path | undefined = undefined
  next: Path | undefined = undefined
  #isSkipped = false

  constructor(
    readonly node: t.Node,
    readonly type: t.Node['type'],
    readonly parentPath: Path | null,
    /** In a list, its index. */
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

  get start(): Position {
    return this.scope.file.lines.at(this.node.start!)
  }

  get end(): Position {
    return this.scope.file.lines.at(this.node.end!)
  }

  get container(): unknown {
    return this.listKey ? childAt(this.parent, this.listKey) : this.parent
  }

  /** `init`, `params` or `body.0.declaration`. As in Babel, what is not there has a path with no node. */
  get(route: string): Path | Path[] {
    if (!route.includes('.')) return this.#child(route)
    return route
      .split('.')
      .reduce<Path | Path[]>(
        (at, key) => (Array.isArray(at) ? at[Number(key)]! : at.#child(key)),
        this,
      )
  }

  #child(key: string): Path | Path[] {
    const held = childAt(this.node, key)
    let child = this.firstChild
    while (child && (child.listKey ?? child.key) !== key) child = child.next
    if (!Array.isArray(held)) return child ?? this.#missing(held, key)
    return held.map((node, index) => {
      const found = node ? child! : this.#missing(node, index, key)
      if (node) child = found.next
      return found
    })
  }

  #missing(node: unknown, key: string | number, listKey?: string): Path {
    return new Path(node as never, undefined as never, this, key, listKey, this.scope)
  }

  getSibling(key: string | number): Path {
    const parent = this.parentPath!
    for (let path = parent.firstChild; path; path = path.next)
      if (path.key === key && path.listKey === this.listKey) return path
    return parent.#missing(undefined, key, this.listKey)
  }

  traverse(visitor: Visitor, state?: unknown): void {
    const { enter, exit, ...rest } = visitors.explode(visitor) as Visits
    const byType = new Map(Object.entries<Visits>(rest))
    const isSkippedBy = (visits: Visit[] | undefined, path: Path): boolean => {
      for (let index = 0; visits && index < visits.length; index++) {
        visits[index]!(path, state)
        if (path.#isSkipped) return !(path.#isSkipped = false)
      }
      return false
    }
    const descend = (parent: Path): void => {
      for (let path = parent.firstChild; path; path = path.next) {
        const own = byType.get(path.type)
        if (isSkippedBy(enter, path) || (own && isSkippedBy(own.enter, path))) continue
        if (path.firstChild) descend(path)
        if (!isSkippedBy(exit, path) && own) isSkippedBy(own.exit, path)
      }
    }
    descend(this)
  }

  skip(): void {
    this.#isSkipped = true
  }
}

/** Of a node in a file that `indexFile` has walked. */
export const pathOf = (node: t.Node): NodePath => node.loc as never

export const childAt = (node: t.Node, key: string): t.Node | (t.Node | null)[] | null | undefined =>
  node[key as keyof t.Node] as never
