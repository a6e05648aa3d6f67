/**
 * What happens to a named literal between its declaration and the `return`.
 *
 *     const result = { count, reset }
 *     result.undo = undo                 a write to one key
 *     decorate(result)                   an escape: any key may have changed
 *     return result
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { isCall, isMember, isTransparent, keyOf } from '../syntax'
import type { Surroundings } from './surroundings'
import { isWritten, skipTypes } from './variables'

export interface KeyWrite {
  key: string
  assignment: t.AssignmentExpression
  statement: t.Node
  /** It is a statement of the block that declares the literal, so it runs whenever it is reached. */
  certain: boolean
}

export interface LiteralUses {
  writes: KeyWrite[]
  /** Keys whose values are handed to other code, which may change them. */
  touched: Set<string>
  /** Expressions in the hook's own body that may change any key. */
  escapes: t.Node[]
  /** A function of the hook mentions the literal, and may be called during the render. */
  inClosure: boolean
}

export function usesOfLiteral(literal: Binding, around: Surroundings): LiteralUses {
  const uses: LiteralUses = { writes: [], touched: new Set(), escapes: [], inClosure: false }
  const owner = literal.scope.getFunctionParent()
  const block = literal.path.parentPath!.parent
  const aliases = new Set([literal])

  for (const alias of aliases) {
    for (const reference of alias.referencePaths) {
      const use = skipTypes(reference)
      const holder = outermostHolder(use)
      const { parent } = holder
      if (reference.findParent((path) => path.isTSType())) continue
      if (reference.scope.getFunctionParent() !== owner) {
        uses.inClosure ||= !isReturnedFromMemo(holder, around)
      } else if (isMember(use.parent) && use.key === 'object') {
        recordMemberUse(
          skipTypes(use.parentPath!),
          keyOf(use.parent),
          alias === literal && block,
          uses,
        )
      } else if (parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier') {
        const next = holder.scope.getBinding(parent.id.name)!
        // Through another literal's name it can be changed in ways that we do not follow.
        if (holder === use || around.variables.writesTo(next).length > 0) aliases.add(next)
        else if (around.variables.mutationOf(next)) uses.touched.add(ANY_KEY)
      } else if (parent.type !== 'ReturnStatement' && !isHookArgument(holder, around)) {
        uses.escapes.push(
          isCall(parent) || parent.type === 'AssignmentExpression' ? parent : use.node,
        )
      }
    }
  }
  return uses
}

export const ANY_KEY = '*any key*'

function recordMemberUse(
  member: NodePath,
  key: string | undefined,
  block: t.Node | false,
  uses: LiteralUses,
): void {
  const { parent } = member
  const isAssignment = parent.type === 'AssignmentExpression' && member.key === 'left'
  if (key !== undefined && isAssignment) {
    const statement = member.parentPath!.parentPath!
    const certain =
      parent.operator === '=' && statement.isExpressionStatement() && statement.parent === block
    uses.writes.push({ key, assignment: parent, statement: statement.node, certain })
  } else if (key === undefined ? isWritten(member) : member.key === 'callee') {
    uses.escapes.push(parent)
  } else {
    uses.touched.add(key ?? ANY_KEY)
  }
}

/** Climbs out of the literals and choices that only hold a value: `{ a: [x] }`, `c ? x : y`. */
function outermostHolder(path: NodePath): NodePath {
  for (;;) {
    const { parent, key } = path
    const holds =
      isTransparent(parent) ||
      /^(ObjectExpression|ArrayExpression|SpreadElement)$/.test(parent.type) ||
      (parent.type === 'ObjectProperty' && key === 'value') ||
      (parent.type === 'ConditionalExpression' && key !== 'test')
    if (!holds) return path
    path = path.parentPath!
  }
}

/** A dependency list does nothing to what is in it. */
function isHookArgument({ parent, key, node }: NodePath, { hooks }: Surroundings): boolean {
  return (
    isCall(parent) &&
    key !== 0 &&
    node.type === 'ArrayExpression' &&
    !!hooks.calledBy(parent)?.fromReact
  )
}

function isReturnedFromMemo(holder: NodePath, { hooks }: Surroundings): boolean {
  if (holder.key !== 'body' && holder.parent.type !== 'ReturnStatement') return false
  const { parent } = holder.getFunctionParent()!
  return isCall(parent) && hooks.calledBy(parent)?.name === 'useMemo'
}
