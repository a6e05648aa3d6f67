/** The second stage: what code aliases, captures, mutates and lets escape. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { calleeName, isCall } from '../../syntax'
import { remember } from '../remember'
import type { Names } from '../scope'
import { findMentions } from './mentions'
import { bindingOf, createTiming } from './timing'
import { type Use, findUses } from './uses'

export class Effects {
  isLate = createTiming()
  usesOf = remember((binding: Binding) => findUses(binding, this.names))
  mentionsIn = remember((node: t.Node) => findMentions(node, this.names))

  constructor(readonly names: Names) {}

  /** The uses of an object under each of its names. */
  usesOfObject = remember((binding: Binding): Use[] => {
    const aliases = new Set([binding])
    const uses: Use[] = []
    for (const alias of aliases) {
      for (const use of this.usesOf(alias)) {
        const [next] = use.aliases
        const isRenamed = use.effect === 'alias' && isItself(use) && next && !next.isPart
        if (isRenamed) aliases.add(next.binding)
        else uses.push(use)
      }
    }
    return uses
  })

  /** Whether anything may compare the object with itself, so that an equal one would not do. */
  hasIdentity = remember((binding: Binding): boolean => {
    const uses = this.usesOfObject(binding).filter(isItself)
    const held = uses.filter(({ effect }) => effect === 'hold')
    const inOwnResults = new Set(
      held.flatMap(({ aliases, holder }) => (aliases.length > 0 ? [] : holder)),
    )
    return (
      uses.some(({ effect }) => effect === 'compare') ||
      held.length > Math.max(1, inOwnResults.size)
    )
  })

  /** Nothing changes the object, and nothing but the result keeps it. */
  isOnlyRead = remember((binding: Binding): boolean =>
    this.usesOfObject(binding).every((use) => {
      if (use.effect === 'assign' || use.effect === 'compare') return false
      if (use.effect === 'mutate') return use.keys.length === 1
      if (!isItself(use)) return true
      const isSealed = ({ binding: holder }: { binding: Binding }): boolean =>
        this.usesOfObject(holder).every(({ effect }) => /^(share|read|call)$/.test(effect))
      return use.effect === 'hold' ? use.aliases.every(isSealed) : use.effect !== 'escape'
    }),
  )

  /**
   * Whether one function registers this listener and another looks for it again:
   *
   *     const start = () => addEventListener('resize', onResize)
   *     const stop = () => removeEventListener('resize', onResize)
   *
   * That works only if both come from one render, which methods would not. A remover that is itself
   * only registered, as the `pointerup` listener of a drag is, stays with its render.
   */
  isRemovedByIdentity(binding: Binding): boolean {
    const owner = binding.scope.getFunctionParent()
    const functionAround = ({ path }: Use): NodePath | null =>
      path.findParent((fn) => fn.isFunction() && fn.scope.parent.getFunctionParent() === owner)
    const uses = this.usesOf(binding)
    return uses.some((use) => {
      const remover = use.effect === 'compare' && functionAround(use)
      return (
        remover &&
        !isOnlyRegistered(remover) &&
        uses.some((other) => functionAround(other) !== remover)
      )
    })
  }
}

/** A use of the object, and not of a part or a copy. */
export const isItself = ({ keys, copiedAt }: Use): boolean =>
  keys.length === 0 && copiedAt === undefined

function isOnlyRegistered(fn: NodePath): boolean {
  if (isCall(fn.parent)) return calleeName(fn.parent) !== 'useCallback'
  return !!bindingOf(fn)?.referencePaths.every((use) => use.listKey === 'arguments')
}
