/**
 * Where a comment can go so that a formatter leaves the file as it is: on a line of its own above
 * what starts a line, or else within a line that has room for it.
 */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'
import { SourceError } from '../../babel-plugin/errors'
import { contextsImportedAt } from '../../babel-plugin/find/contexts'
import { outermost } from '../../babel-plugin/find/wrappers'
import { isComponentWrapper } from '../../babel-plugin/known/react'
import { calleeName, isCall, unwrap } from '../../babel-plugin/syntax'
import type { Insertion } from '../project/decode'
import { pathOf } from '../syntax/path'
import { startOfLine } from './line-limit'

export const TAG = '/* @bridged */'
export const MARK = '/* @method */'
export const VOLATILE = '/* @volatile */'
export const VOLATILE_SHALLOW = '/* @volatile shallow */'
export const VOLATILE_CALLER = '/* @volatile caller */'

/** Comments that speak of the line below them, and so have to stay next to it. */
const DIRECTIVE = /-next-line|@ts-(expect-error|ignore)|\$Flow\w+|(biome|deno-lint|[vc]8)[- ]ignore/

/** What precedes an offset on its line, if that is only white space. */
function indentBefore(text: string, offset: number): string | undefined {
  const before = text.slice(startOfLine(text, offset), offset)
  return /^[ \t]*$/.test(before) ? before : undefined
}

export function before(node: t.Node, comment: string, text: string): Insertion {
  const indent = indentBefore(text, node.start!)
  if (indent === undefined) return { offset: node.start!, text: `${comment} ` }

  let offset = node.start!
  for (const { start, value } of node.leadingComments?.toReversed() ?? []) {
    if (!DIRECTIVE.test(value) || indentBefore(text, start!) === undefined) break
    offset = start!
  }
  const start = startOfLine(text, offset)
  const lineEnd = /\r\n?|\n/.exec(text.slice(Math.max(0, start - 2)))?.[0] ?? '\n'
  return { offset: start, text: indent + comment + lineEnd }
}

/** A declaration's statement, unless that declares something else first or as well. */
function statementOf(declared: NodePath): t.Node {
  const { node, parent } = declared
  if (t.isVariableDeclaration(parent) && parent.declarations.length > 1) return node
  const statement = t.isVariableDeclaration(parent) ? declared.parentPath! : declared
  return t.isExportNamedDeclaration(statement.parent) ? statement.parent : statement.node
}

/** The node that a comment for a component or hook goes before: `export const Row = memo(() => …)`. */
export function holderOf(fn: NodePath): t.Node {
  let path = outermost(fn)
  while (path.key === 0 && isCall(path.parent) && isComponentWrapper(calleeName(path.parent)))
    path = outermost(path.parentPath!)
  const holder = path.parentPath!
  if (
    holder.isExportDefaultDeclaration() ||
    holder.isObjectProperty() ||
    holder.isReturnStatement()
  )
    return holder.node
  if (holder.isAssignmentExpression() && t.isExpressionStatement(holder.parent))
    return holder.parent
  if (holder.isJSXExpressionContainer() && t.isJSXAttribute(holder.parent)) return holder.parent
  return statementOf(holder.isVariableDeclarator() ? holder : path)
}

/** `wanted` names all that get the tag, since one above an import may stand for several. */
export function placeOfTag(declared: NodePath, wanted: string[], text: string): Insertion {
  if (!declared.isModuleSpecifier()) return before(statementOf(declared), TAG, text)
  const taken = namesTaggedAbove(declared.parentPath)
  const isExact =
    taken.includes((declared.node as t.ImportSpecifier).local.name) &&
    taken.every((name) => wanted.includes(name))
  return before(isExact ? declared.parent : declared.node, TAG, text)
}

function namesTaggedAbove(statement: NodePath): string[] {
  const tag: t.Comment = { type: 'CommentBlock', value: '@bridged' }
  try {
    return contextsImportedAt(statement, [statement.node], tag).map(({ name }) => name)
  } catch (error) {
    if (error instanceof SourceError) return []
    throw error
  }
}

/** The places that mark the property or element `node`: itself, and its function's declaration. */
export function placesOfMark(node: t.Node, text: string): Insertion[] {
  const value = unwrap(t.isObjectProperty(node) ? node.value : node)
  const declaration = t.isIdentifier(value) && declarationOf(value)
  return (declaration ? [node, declaration] : [node]).map((place) => before(place, MARK, text))
}

function declarationOf(name: t.Identifier): t.Node | undefined {
  const binding = pathOf(name).scope.getBinding(name.name)
  if (!binding?.constant || binding.scope.path.isProgram()) return
  const { path, identifier } = binding
  if ('id' in path.node && path.node.id === identifier) return statementOf(path)

  // `[open, setOpen]`, or `{ onSave: save = noop }`.
  const inPattern = pathOf(identifier).find(
    ({ parent }) => t.isArrayPattern(parent) || t.isObjectPattern(parent),
  )
  return inPattern?.node
}

/** One comment may serve several keys or imports. */
export const joined = (insertions: Insertion[]): Insertion[] => [
  ...new Map(
    insertions.map((insertion) => [`${insertion.offset} ${insertion.text}`, insertion]),
  ).values(),
]
