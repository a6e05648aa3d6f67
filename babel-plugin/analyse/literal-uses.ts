/**
 * What happens to a named literal besides being returned.
 *
 *     const result = { count, reset }
 *     result.reset()                     a read of one key
 *     result.undo = undo                 a write to one key
 *     decorate(result)                   an escape: any key may have changed
 */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Literal, type Member, isCall, isMember, keyOf, unwrap } from '../syntax'
import { armAround, closureAround, outermostHolder, takesApart, variableAround } from './holders'
import { type HookBody, hasThis } from './hook-body'
import { looksUpByIdentity } from './identity-use'
import { isMutatorName } from './mutation-sites'
import { remember } from './remember'
import type { FileSurvey } from './surroundings'
import { isWritten, skipTypes } from './variables'

export const ANY_KEY = '*any key*'

interface KeyWrite {
  key: string
  assignment: t.AssignmentExpression
  statement: t.Node
  /** It is a statement of the block that declares the literal, so it runs whenever it is reached. */
  certain: boolean
}

export interface Uses {
  /** In source order. */
  writes: KeyWrite[]
  /** Keys whose values are handed to other code. */
  read: Set<string>
  /** Keys that are deleted or counted up, or whose values are mutated. */
  changed: Set<string>
  /** Code that has the literal itself, and may change any key. */
  escapes: Set<t.Node>
  /** One result may hold it in two places, and a reader may compare them. */
  isHeldTwice: boolean
  /** Nothing changes it, and nothing but the result keeps it. */
  isOnlyRead: boolean
}

/** What becomes of a variable that holds the literal inside another. */
type Fate = 'returned' | 'read' | 'escapes'

export class LiteralUses {
  private known = new Map<Binding, Uses>()
  private fates = new Map<Binding, Fate>()

  constructor(
    private file: FileSurvey,
    private body: HookBody,
  ) {}

  usesOf(literal: Binding, node: Literal): Uses {
    return remember(this.known, literal, () => this.collect(literal, node))
  }

  private collect(literal: Binding, node: Literal): Uses {
    const uses: Uses = {
      writes: [],
      read: new Set(),
      changed: new Set(),
      escapes: new Set(),
      isHeldTwice: false,
      isOnlyRead: true,
    }
    const aliases = new Set([literal])
    /** For each place that holds it, the outermost literal there. */
    const holders: t.Node[] = []
    let isHeldByName = false
    const usesThis = this.body.namedFunctionUsesThis || hasThis(node)

    for (const alias of aliases) {
      for (const reference of alias.referencePaths) {
        if (reference.findParent((path) => path.isTSType())) continue
        const use = skipTypes(reference)
        const closure = closureAround(use, literal)
        const holder = outermostHolder(use)
        const next = closure ? undefined : variableAround(holder)

        if (isMember(use.parent) && use.key === 'object') {
          const member = skipTypes(use.parentPath!)
          const block = alias === literal && literal.path.parentPath!.parent
          if (mayChangeAnyKey(member, node, usesThis) || (closure && isWritten(member))) {
            uses.escapes.add(closure ?? member.parent)
          } else recordMemberUse(member, keyOf(use.parent), block, uses)
        } else if (takesApart(use)) {
          const isCopiedOut =
            t.isSpreadElement(use.parent) &&
            (next ? this.fateOf(next) === 'returned' : this.isReturned(holder, literal))
          if (!isCopiedOut) uses.read.add(ANY_KEY)
        } else if (this.isReturned(holder, literal)) {
          holders.push(armAround(use, holder))
        } else if (next && (holder === use || this.file.variables.writesTo(next).length > 0)) {
          aliases.add(next)
        } else if (next) {
          const fate = this.fateOf(next)
          if (fate === 'escapes') uses.escapes.add(holder.node)
          if (fate === 'read') Object.assign(uses, { isHeldTwice: true, isOnlyRead: false })
          holders.push(holder.node)
          isHeldByName = true
        } else if (!this.isOnlyLookedAt(holder)) {
          uses.escapes.add(closure ?? (t.isExpression(holder.parent) ? holder.parent : use.node))
        }
      }
    }
    uses.writes.sort((a, b) => a.assignment.start! - b.assignment.start!)
    uses.isHeldTwice ||= holders.length > (isHeldByName ? 1 : new Set(holders).size)
    uses.isOnlyRead &&= uses.writes.length + uses.changed.size + uses.escapes.size === 0
    return uses
  }

  private isReturned(holder: NodePath, literal: Binding): boolean {
    if (holder.key !== 'body' && holder.parent.type !== 'ReturnStatement') return false
    const { parent, scope } = holder.getFunctionParent()!
    return (
      scope === literal.scope.getFunctionParent() ||
      (isCall(parent) && this.file.hooks.calledBy(parent)?.name === 'useMemo')
    )
  }

  /** A dependency list does nothing to what is in it, and nor does a log. */
  private isOnlyLookedAt({ parent, key, node }: NodePath): boolean {
    if (!isCall(parent) || key === 'callee') return false
    if (t.matchesPattern(parent.callee, 'console', true)) return true
    const hook = this.file.hooks.calledBy(parent)
    if (!hook?.fromReact) return false
    const takesList = /(Effect|Memo|Callback|Handle)$/.test(hook.name)
    return hook.name === 'useDebugValue' || (takesList && key !== 0 && t.isArrayExpression(node))
  }

  private fateOf(variable: Binding): Fate {
    return remember(this.fates, variable, () => {
      const others = variable.referencePaths
        .map((reference) => outermostHolder(skipTypes(reference)))
        .filter((holder) => !this.isReturned(holder, variable) && !this.isOnlyLookedAt(holder))
      const escapes =
        this.file.mutations.of(variable) || others.some(({ listKey }) => listKey === 'arguments')
      return escapes ? 'escapes' : others.length > 0 ? 'read' : 'returned'
    })
  }
}

/** `list.push(1)`, `result[key] = 1`, or a method that may have `this.key = 1` in it. */
function mayChangeAnyKey(member: NodePath, literal: Literal, usesThis: boolean): boolean {
  const key = keyOf(unwrap(member.node) as Member)
  if (member.key !== 'callee') return key === undefined && isWritten(member)
  return t.isArrayExpression(literal) ? isMutatorName(key) : usesThis
}

function recordMemberUse(
  member: NodePath,
  key: string | undefined,
  block: t.Node | false,
  uses: Uses,
): void {
  const { parent } = member
  if (key !== undefined && parent.type === 'AssignmentExpression' && member.key === 'left') {
    const statement = member.parentPath!.parentPath!
    const certain =
      parent.operator === '=' && statement.isExpressionStatement() && statement.parent === block
    uses.writes.push({ key, assignment: parent, statement: statement.node, certain })
    return
  }
  // A listener is removed by the identity that it has in one render.
  if (looksUpByIdentity(member) && member.listKey) uses.isOnlyRead = false
  let part = member
  while (isMember(part.parent) && part.key === 'object') part = skipTypes(part.parentPath!)
  // A method of an array, such as `map`, hands out all of its elements.
  const isAnyKey = key === undefined || (member.key === 'callee' && key in Array.prototype)
  const keys = isWritten(part) ? uses.changed : uses.read
  keys.add(isAnyKey ? ANY_KEY : key)
}
