/** The second stage: what code aliases, captures, mutates and lets escape. */
import type { NodePath } from '@babel/core'
import type { Binding } from '@babel/traverse'
import type * as t from '@babel/types'
import { calleeName, isCall } from '../../syntax'
import { remember } from '../remember'
import type { Names } from '../scope'
import { type Named, ownerOf } from '../scope/variables'
import { findMentions } from './mentions'
import { summarise } from './summary'
import { createTiming, referencesTo } from './timing'
import { type Use, findUses } from './uses'

/** A use of the object, and not of a part or a copy. */
export const isItself = (use: Use): boolean => use.keys.length === 0 && use.copiedAt === undefined
export const isChange = ({ effect }: Use): boolean => effect === 'assign' || effect === 'mutate'

export class Effects {
  isLate = createTiming()
  usesOf = remember((binding: Named) => findUses(binding, this.names))
  private summaryOf = remember(summarise)
  mentionsIn = remember((node: t.Node) => findMentions(node, this.names, this.summaryOf))

  constructor(readonly names: Names) {}

  /** The uses of an object under each of its names. */
  usesOfObject = remember((binding: Binding): Use[] => {
    const aliases = new Set([binding])
    const chosen = new Set<Binding>()
    const uses: Use[] = []
    for (const alias of aliases) {
      for (const use of this.usesOf(alias)) {
        const [next, isPart] = use.aliases[0] ?? []
        if (use.effect === 'alias' && isItself(use) && next && !isPart) {
          aliases.add(next)
          if (use.isFixed === false || chosen.has(alias)) chosen.add(next)
        } else uses.push(chosen.has(alias) ? { ...use, isFixed: false } : use)
      }
    }
    return uses
  })

  /** Whether the use gives the object to code other than the result's readers. */
  handsOn = (use: Use): boolean => {
    const isSealed = ([holder]: Use['aliases'][0]): boolean =>
      this.usesOfObject(holder).every(({ effect }) => effect === 'share' || effect === 'read')
    if (use.effect === 'hold') return isItself(use) && !use.aliases.every(isSealed)
    return use.effect === 'compare' || (use.effect === 'escape' && isItself(use))
  }

  /** Whether it is an attribute of an element, or goes to other code. */
  isLent = (binding: Binding): boolean =>
    this.usesOfObject(binding).some(
      (use) =>
        isItself(use) &&
        ((/^(prop|child)$/.test(use.step.kind) && use.effect !== 'share') || this.handsOn(use)),
    )

  holdersOf = (binding: Binding): Use[] =>
    this.usesOfObject(binding).filter((use) => use.effect === 'hold' && isItself(use))

  /** `{ sorter: isByName ? byName : byAge, byName }`: readers can compare the two. */
  isOfferedAndChosen(binding: Binding): boolean {
    const held = this.holdersOf(binding)
    return held.some((use) => use.isFixed === false) && held.some((use) => use.isFixed !== false)
  }

  /** Whether an equal object would not do: it is compared, or its holders may get different ones. */
  hasIdentity(binding: Binding): boolean {
    const held = this.holdersOf(binding)
    if (held.length > 1 && held.some((use) => use.isFixed === false || this.handsOn(use)))
      return true
    return this.usesOfObject(binding).some((use) => use.effect === 'compare' && isItself(use))
  }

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
    const around = ({ path }: Use): NodePath | null =>
      path.findParent(
        (fn) => fn.isFunction() && ownerOf(fn.scope.parent) === ownerOf(binding.scope),
      )
    const uses = this.usesOf(binding)
    return uses.some((use) => {
      const remover = use.effect === 'compare' && around(use)
      return (
        remover && !isOnlyRegistered(remover) && uses.some((other) => around(other) !== remover)
      )
    })
  }
}

function isOnlyRegistered(fn: NodePath): boolean {
  if (isCall(fn.parent)) return calleeName(fn.parent) !== 'useCallback'
  const references = referencesTo(fn)
  return references.length > 0 && references.every(({ listKey }) => listKey === 'arguments')
}
