/**
 * Finds the variables that hold a context.
 *
 *     const A = createContext(null)         export const B = React.createContext<T>(x) as U
 *     const C = (globalThis.c ??= createContext(null))
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { calleeName, isCall, isHookName, isTransparent, unwrap } from '../syntax'
import { type Uses, findUses } from './context-uses'
import { reactCallOf } from './imports'
import type { Chain } from './targets'

export interface Context extends Uses {
  name: string
  path: NodePath<t.VariableDeclarator>
  binding: Binding
  /** Empty for a context that has no tag. */
  tags: t.Comment[]
}

/** Every context that is declared at module level. */
export function findContexts(program: NodePath<t.Program>): Context[] {
  const declarators = new Set(Object.values(program.scope.bindings).map(({ path }) => path))
  return [...declarators].flatMap((path) => (path.isVariableDeclarator() && contextOf(path)) || [])
}

/** The context that a tag stands on. Gives nothing where the tag is not meant for one. */
export function contextAt(statement: NodePath, chain: Chain, tag: t.Comment): Context | undefined {
  const path = declarationAt(pathTo(statement, chain))
  if (path.isExportDefaultDeclaration() && makesContext(path.node.declaration, path.scope)) {
    throw new SourceError('UNNAMED_CONTEXT', tag)
  }
  if (!path.isVariableDeclarator() || !path.node.init) return
  const context = contextOf(path)
  if (context) return { ...context, tags: [tag] }

  const { id, init } = path.node
  if (makesContext(init, path.scope)) throw new SourceError('UNNAMED_CONTEXT', tag)
  const value = unwrap(init)
  const maker = (isCall(value) && calleeName(value)) || ''
  if (/context/i.test(maker) && !(t.isIdentifier(id) && isHookName(id.name))) {
    throw new SourceError('NOT_A_CONTEXT', tag, maker)
  }
}

function contextOf(path: NodePath<t.VariableDeclarator>): Context | undefined {
  const { id, init } = path.node
  if (id.type !== 'Identifier' || !init || !makesContext(init, path.scope)) return
  const binding = path.scope.getBinding(id.name)!
  return { name: id.name, path, binding, tags: [], ...findUses(binding) }
}

function makesContext(expression: t.Node, scope: NodePath['scope']): boolean {
  const node = unwrap(expression)
  if (t.isLogicalExpression(node) || t.isAssignmentExpression(node)) {
    return makesContext(node.right, scope)
  }
  return reactCallOf(node, scope) === 'createContext'
}

/** A tag may stand before `export`, `const`, the name or the value. */
function declarationAt(target: NodePath): NodePath {
  if (target.isExportNamedDeclaration() && target.node.declaration) {
    return declarationAt(target.get('declaration') as NodePath)
  }
  if (target.isVariableDeclaration()) return target.get('declarations')[0]!
  if (isTransparent(target.parent)) return declarationAt(target.parentPath!)
  const isPart = t.isVariableDeclarator(target.parent) || target.key === 'declaration'
  return isPart ? target.parentPath! : target
}

function pathTo(statement: NodePath, chain: Chain): NodePath {
  return chain.slice(0, -2).reduceRight<NodePath>((parent, node) => {
    const children = t.VISITOR_KEYS[parent.type]!.flatMap((key): NodePath | NodePath[] =>
      parent.get(key),
    )
    return children.find((child) => child.node === node)!
  }, statement)
}
