/**
 * Finds the function that a `@bridged` tag stands on, or says why there is none.
 *
 *     export function useA() {}          export const useB = (() => {}) satisfies T
 *     export default function () {}      function useC(): T; function useC(a?: T) {}
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { SourceError } from '../errors'
import { isHookName, isNullish, isTransparent, returnedBy } from '../syntax'

export type HookFunction = t.FunctionDeclaration | t.FunctionExpression | t.ArrowFunctionExpression

export interface Hook {
  /** `'default'` for an anonymous default export. */
  name: string
  path: NodePath<HookFunction>
  /** The module's statement that holds the function. */
  statement: t.Statement
  tags: t.Comment[]
}

/** Walks down from a statement to its function, and checks that the tag is on the way. */
export function hookAt(statement: NodePath<t.Statement>, chain: t.Node[], tag: t.Comment): Hook {
  const [target] = chain
  let path: NodePath = statement
  let name: string | undefined
  let onTheWay = false

  for (;;) {
    const { node } = path
    onTheWay ||= node === target || ('id' in node && node.id === target)
    if ('declaration' in node && node.declaration) {
      path = path.get('declaration') as NodePath
    } else if (path.isVariableDeclaration()) {
      const declarators = path.get('declarations')
      path = declarators.find((item) => chain.includes(item.node)) ?? declarators[0]!
    } else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init) {
      name = node.id.name
      path = path.get('init') as NodePath
    } else if (isTransparent(node)) {
      path = path.get('expression') as NodePath
    } else break
  }

  if (!onTheWay) throw misplaced(chain, tag)
  if (path.isTSDeclareFunction()) return resolveOverload(statement, tag)
  if (path.isClass()) throw new SourceError('CLASS', tag, 'a class')
  if (!path.isFunction()) throw new SourceError('NOT_A_FUNCTION', tag, describe(path.node, name))

  const fn = path.node as HookFunction
  name ??= ('id' in fn && fn.id?.name) || 'default'
  if (name !== 'default' && !isHookName(name)) throw new SourceError('NOT_A_HOOK', tag, name)
  if (fn.async) throw new SourceError('ASYNC', fn, name)
  if (fn.generator) throw new SourceError('GENERATOR', fn, name)
  if (returnedBy(fn).every(isNullishButNotNull)) throw new SourceError('NO_RESULT', fn, name)
  return { name, path: path as NodePath<HookFunction>, statement: statement.node, tags: [tag] }
}

const isNullishButNotNull = (node: t.Node): boolean => isNullish(node) && !t.isNullLiteral(node)

/** A tag on an overload's signature is meant for the implementation that follows. */
function resolveOverload(signature: NodePath<t.Statement>, tag: t.Comment): Hook {
  const declared = ({ node }: NodePath): t.Node | null | undefined =>
    node && 'declaration' in node ? node.declaration : node
  const { id } = declared(signature) as t.TSDeclareFunction
  let next: NodePath = signature
  while (t.isTSDeclareFunction(declared(next))) next = next.getNextSibling()
  const implementation = declared(next)
  if (!t.isFunctionDeclaration(implementation) || implementation.id?.name !== id?.name) {
    throw new SourceError('NOT_A_FUNCTION', tag, 'a signature that has no implementation')
  }
  return hookAt(next as NodePath<t.Statement>, [next.node], tag)
}

function misplaced(chain: t.Node[], tag: t.Comment): SourceError {
  const target = chain[0]!
  if (t.isClass(target)) return new SourceError('CLASS', tag, 'a class')
  if (t.isClassBody(chain[1])) return new SourceError('CLASS', tag, 'a member of a class')
  let holdsFunction = false
  t.traverseFast(target, (node) => void (holdsFunction ||= t.isFunction(node)))
  return holdsFunction
    ? new SourceError('NESTED', tag, 'a function')
    : new SourceError('NOT_A_FUNCTION', tag, describe(target))
}

function describe(node: t.Node, name?: string): string {
  if (name) return `\`${name}\`, whose value is not written as a function`
  if (t.isImportDeclaration(node)) return 'an import'
  if (t.isExportDeclaration(node) || t.isIdentifier(node)) return 'a name, not on its declaration'
  return 'something that is not a function'
}
