/**
 * Which variables hold an object that the file changes in place, under that name or another.
 *
 *     const { items } = state
 *     fill(items)                    function fill(list) { list.push(1) }    so `state` is mutated
 */
import type { Binding } from '@babel/traverse'
import * as t from '@babel/types'
import { type Call, calleeName } from '../syntax'
import { aliasesOf } from './aliases'
import { type Reach, evidenceAt, methodsOf, reachOf } from './mutation-sites'
import { remember } from './remember'
import type { Timing } from './timing'

/** From the weakest to the strongest. */
const EVIDENCE = [
  /** `x.start()` as a statement, or `x.subscribe`: the object has a life of its own. */
  'command',
  /** Something under `x.current` is changed, as a DOM node's `value` is. */
  'underCurrent',
  /** `x.push(1)`, which mutates if `x` is a built-in collection. */
  'mutator',
  /** `x.current = 1` */
  'current',
  /** `x.a = 1` */
  'assignment',
] as const

export interface Mutation {
  evidence: (typeof EVIDENCE)[number]
  node: t.Node
}

/** A variable that hands its object, or a part of it, to another. */
interface Source {
  binding: Binding
  isLate: boolean
  viaCurrent: boolean
}

export class Mutations {
  private strongest = new Map<Binding, Mutation>()
  private strongestLate = new Map<Binding, Mutation>()
  private sources = new Map<Binding, Source[]>()
  private methods = new Map<t.Node, Set<string | undefined>>()

  constructor(private timing: Timing) {}

  of(binding: Binding): Mutation | undefined {
    this.explore(binding)
    return this.strongest.get(binding)
  }

  /** Only what can happen after the code that declares the variable has finished. */
  lateOf(binding: Binding): Mutation | undefined {
    this.explore(binding)
    return this.strongestLate.get(binding)
  }

  private explore(root: Binding): void {
    const pending: Binding[] = []
    const discover = (binding: Binding): Source[] => {
      if (!this.sources.has(binding)) pending.push(binding)
      return remember(this.sources, binding, () => [])
    }
    discover(root)
    for (const binding of pending) {
      for (const reference of binding.referencePaths) {
        const reach = reachOf(reference)
        const evidence = this.callsOwnMethod(binding, reach) ? undefined : evidenceAt(reach)
        const aliases = aliasesOf(reach.path)
        if (!evidence && aliases.length === 0) continue
        const isLate = this.timing.isLate(reference, binding)
        const source = { binding, isLate, viaCurrent: reach.viaCurrent }
        if (evidence) {
          const viaCurrent = source.viaCurrent && evidence !== 'current'
          this.spread({ ...source, viaCurrent }, { evidence, node: reference.node }, false)
        }
        for (const alias of aliases) {
          discover(alias).push(source)
          const [any, late] = [this.strongest.get(alias), this.strongestLate.get(alias)]
          if (any) this.spread(source, any, false)
          if (late) this.spread(source, late, true)
        }
      }
    }
  }

  /** `actions.set(0)` is no `Map#set` where the hook wrote `{ set: … }` itself. */
  private callsOwnMethod({ path: { node } }: Binding, { path, depth }: Reach): boolean {
    const init = t.isVariableDeclarator(node) && node.init
    if (!init || depth !== 1 || path.key !== 'callee') return false
    const methods = remember(this.methods, init, () => new Set(methodsOf(init)))
    return methods.has(calleeName(path.parent as Call))
  }

  /** Passes a mutation back to each variable that the object came from. */
  private spread(first: Source, mutation: Mutation, wasLate: boolean): void {
    const pending: [Source, Mutation, boolean][] = [[first, mutation, wasLate]]
    for (const [source, found, foundLate] of pending) {
      const { binding } = source
      const next: Mutation = source.viaCurrent ? { ...found, evidence: 'underCurrent' } : found
      const isLate = foundLate || source.isLate
      const isNews = strengthen(this.strongest, binding, next)
      if ((isLate && strengthen(this.strongestLate, binding, next)) || isNews) {
        for (const earlier of this.sources.get(binding)!) pending.push([earlier, next, isLate])
      }
    }
  }
}

const strengthOf = (mutation?: Mutation): number =>
  mutation ? EVIDENCE.indexOf(mutation.evidence) : -1

/** An assignment, as opposed to a call that may or may not mutate. */
export const isCertain = (mutation?: Mutation): boolean =>
  mutation?.evidence === 'assignment' || mutation?.evidence === 'current'

export const isLikely = (mutation?: Mutation): boolean =>
  isCertain(mutation) || mutation?.evidence === 'mutator'

function strengthen(known: Map<Binding, Mutation>, binding: Binding, next: Mutation): boolean {
  const isStronger = strengthOf(next) > strengthOf(known.get(binding))
  if (isStronger) known.set(binding, next)
  return isStronger
}
