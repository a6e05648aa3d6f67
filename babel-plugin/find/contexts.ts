/**
 * Finds the variables that hold a context.
 *
 *     const A = createContext(null)         export const B = React.createContext<T>(x) as U
 *     const C = (globalThis.c ??= createContext(null))       import { D } from './d'
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { calleeName, isCall, isHookName, isTransparent, unwrap } from '../syntax'
import { type Uses, findUses } from './context-uses'
import { reactCallOf } from './imports'
import { type Chain, pathTo } from './targets'

export interface Context extends Uses {
  name: string
  /** Its declarator, or the specifier that imports it. */
  path: NodePath
  binding: Binding
  /** Whether it is imported or exported, so that other files may provide or read it. */
  isShared: boolean
  /** Empty for a context that has no tag. */
  tags: t.Comment[]
}

export const isUsed = ({ providers, reads }: Context): boolean =>
  providers.length + reads.length > 0

/** This file makes it, hands it to nobody, and has no read that stays React's own. */
export const isPrivate = ({ path, otherUses, reads }: Context): boolean =>
  path.isVariableDeclarator() &&
  isCall(unwrap(path.node.init!)) &&
  otherUses.length === 0 &&
  reads.every(({ form }) => form !== 'plain')

/** Every context that is declared at module level. */
export function findContexts(program: NodePath<t.Program>): Context[] {
  const declarators = new Set(Object.values(program.scope.bindings).map(({ path }) => path))
  return [...declarators].flatMap((path) => (path.isVariableDeclarator() && contextOf(path)) || [])
}

/** Takes an import for a context, which one file cannot tell. */
export function importedContext(binding: Binding): Context {
  const { identifier, path } = binding
  return { name: identifier.name, path, binding, isShared: true, tags: [], ...findUses(binding) }
}

/**
 * The contexts that a tag on an import stands for: the name after it, or the import's only one.
 * Among several, `<Select value>` looks like a provider and `use(promise)` like a read, so a name
 * counts only if it ends in `Context` or goes to `useContext`.
 */
export function contextsImportedAt(statement: NodePath, chain: Chain, tag: t.Comment): Context[] {
  if (!statement.isImportDeclaration() || statement.node.importKind === 'type') return []
  const { specifiers } = statement.node
  const named = specifiers.find((specifier) => chain.includes(specifier))
  const contexts = (named ? [named] : specifiers)
    .filter(
      (item) => !isHookName(item.local.name) && !t.isImportSpecifier(item, { importKind: 'type' }),
    )
    .filter((item) => !t.isImportNamespaceSpecifier(item))
    .flatMap(({ local }) => statement.scope.getBinding(local.name) ?? [])
    .map((binding) => ({ ...importedContext(binding), tags: [tag] }))
  if (contexts.length <= 1) return contexts

  const certain = contexts.filter(
    (context) =>
      (context.name.endsWith('Context') && isUsed(context)) ||
      context.reads.some(({ path }) => reactCallOf(path.node, path.scope) === 'useContext'),
  )
  if (certain.length === 0) throw new SourceError('AMBIGUOUS_IMPORT', tag)
  return certain
}

/** The context that a tag stands on. Gives nothing where the tag is not meant for one. */
export function contextAt(statement: NodePath, chain: Chain, tag: t.Comment): Context | undefined {
  const path = declarationAt(pathTo(statement.parentPath!, chain))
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
  const uses = findUses(binding)
  // Exported, returned or passed on. `C.Consumer` and the like give nothing away.
  const isShared = uses.otherUses.some(({ key }) => key !== 'object')
  return { name: id.name, path, binding, isShared, tags: [], ...uses }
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
