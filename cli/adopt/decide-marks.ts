/** Which of a context's functions become methods, and which readers must be `@volatile` for that. */
import { nameOf } from '../../babel-plugin/find/components'
import { isHookName } from '../../babel-plugin/syntax'
import { count } from '../output/layout'
import { cite, isCalled, judge } from '../readers/judge'
import type { Need } from '../readers/needs'
import type { FunctionPath, Readership, Use } from '../readers/types'
import { type Places, canBeMet } from './can-be-met'
import type { Value } from './keys'
import type { Decision } from './types'

/** A tracked function, and what the readers that are not `@volatile` do with it. */
interface Candidate {
  key: string
  handlers: Use[]
  obstacles: Use[]
  inTheWay: Set<FunctionPath | undefined>
  /** How many other readers it renders for a value that they do not take themselves. */
  spared: number
}

/** A `@volatile` reader with more components than this below it gets the tag, which spares them. */
const MAX_COST_OF_READER = 3

/**
 * Adds to `needs` the readers that must get the provider's own function in place of a method.
 *
 * @param volatile The readers that get the mark for another reason.
 */
export function decideMarks(
  { keys, markable }: Value,
  readership: Readership,
  needs: Need[],
  volatile: Set<FunctionPath>,
  places: Places,
): Map<string, Decision> {
  const marked = new Set([...volatile, ...volatileReadersOf(needs)])
  const isOpen = ({ reader }: Use): boolean => !reader || !marked.has(reader)
  const open = [...markable].flatMap(([key, { isFunction, isMarked }]) => {
    const isUndecided =
      !isMarked && keys.get(key)?.kind === 'tracked' && !needs.some((need) => need.key === key)
    return isUndecided && (isFunction || isCalled(key, readership)) ? key : []
  })

  function candidateFor(key: string): Candidate {
    const judged = judge(key, readership)
    const [handlers, obstacles] = [judged.handlers.filter(isOpen), judged.obstacles.filter(isOpen)]
    const inTheWay = new Set(obstacles.map(({ reader }) => reader))
    const spared = sparedBy(key, keys.get(key)!.captures, readership) - inTheWay.size
    return {
      key,
      handlers,
      obstacles,
      inTheWay,
      spared,
    }
  }

  // One reader is often in the way of many functions, and its one mark then pays for all of them.
  const all = open
    .map(candidateFor)
    .filter((one) => one.handlers.length > 0 && canGiveWay(one, places))
  const chosen = all.filter(({ inTheWay }) => {
    const freed = all.filter(
      (other) => other.inTheWay.size > 0 && [...other.inTheWay].every((one) => inTheWay.has(one)),
    )
    const gain = freed.reduce((sum, { spared }) => sum + Math.max(0, spared), 0)
    return inTheWay.size > 0 && gain > costOf(inTheWay, places)
  })
  for (const { inTheWay } of chosen) for (const reader of inTheWay) marked.add(reader!)

  const marks = new Map<string, Decision>()
  for (const [key, { isMarked }] of markable) {
    if (isMarked) marks.set(key, { action: 'keep', reason: 'it has the mark' })
    if (!open.includes(key)) continue
    const { handlers, obstacles } = candidateFor(key)
    const judged = judge(key, readership)
    if (obstacles.length > 0 || handlers.length === 0) {
      const uses = obstacles.length > 0 ? obstacles : [...judged.obstacles, ...judged.handlers]
      marks.set(key, { action: 'leave', reason: cite(uses, places.placeOf) ?? 'no reader uses it' })
      continue
    }
    // Also where another context asks for the same mark, since that one may yet be left.
    const own = volatileReadersOf(needs)
    const apart = judged.obstacles.filter(({ reader }) => !own.includes(reader!))
    for (const use of apart)
      needs.push({ ...use, key: undefined, what: `${use.what}, and \`${key}\` becomes a @method` })
    const { size } = new Set(apart.map(({ reader }) => reader))
    const others = size > 0 ? `, apart from ${count(size, '@volatile reader')}` : ''
    marks.set(key, {
      action: 'add',
      reason: `only handlers use it${others}: ${cite(handlers, places.placeOf)}`,
    })
  }
  return marks
}

/** Not those for which a mark on a rare read will do. */
export const volatileReadersOf = (needs: Need[]): FunctionPath[] =>
  needs.flatMap(({ reader, rarePlaces }) => (reader && !rarePlaces ? reader : []))

const canGiveWay = ({ obstacles }: Candidate, places: Places): boolean =>
  obstacles.every(
    (use) => use.kind !== 'unseen' && canBeMet({ ...use, key: undefined }, [], places),
  )

const sparedBy = (key: string, captures: string[], { readers }: Readership): number =>
  readers.filter(
    ({ keys }) => keys.has(key.split('.')[0]!) && !captures.every((name) => keys.has(name)),
  ).length

/** A `@volatile` function re-renders with every provider, and so do all who call it. */
function costOf(readers: Set<FunctionPath | undefined>, { renders }: Places): number {
  const all = [...readers].filter((reader) => !!reader)
  const isWide = (fn: FunctionPath): boolean =>
    isHookName(nameOf(fn)) || /Provider\b/.test(fn.getSource())
  if (all.some(isWide)) return Infinity
  const below = (fn: FunctionPath): number =>
    renders.below([fn], (_, found) => found < MAX_COST_OF_READER).size
  return all.reduce((sum, fn) => sum + Math.min(below(fn), MAX_COST_OF_READER), 0)
}
