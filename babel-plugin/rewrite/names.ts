/** The names that the rewrite adds to a file. */
import type { NodePath } from '@babel/core'
import * as t from '@babel/types'

/** A name that nothing else in the file has. Unlike Babel's own, it has no leading underscore. */
export type FreeName = (wanted: string) => string

export function createFreeName(program: NodePath['scope']): FreeName {
  const taken = new Set<string>()
  const isTaken = (name: string): boolean =>
    taken.has(name) || program.hasReference(name) || program.hasGlobal(name)
  return (wanted) => {
    let name = wanted
    for (let n = 2; isTaken(name); n++) name = wanted + n
    taken.add(name)
    return name
  }
}

/** A function's body as a block, which an arrow's expression becomes. */
export function blockOf(fn: t.Function): t.BlockStatement {
  if (t.isBlockStatement(fn.body)) return fn.body
  const body = t.blockStatement([t.returnStatement(fn.body)])
  Object.assign(fn, { body, expression: false })
  return body
}

export const constant = (name: string, value: t.Expression): t.Statement =>
  t.variableDeclaration('const', [t.variableDeclarator(t.identifier(name), value)])
