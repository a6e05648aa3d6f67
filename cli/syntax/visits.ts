/** A Babel visitor as a table, so that a traversal passes over most nodes without touching them. */
import { type Visitor, visitors } from '@babel/traverse'
import { VISITOR_KEYS } from '@babel/types'

export type Visit = (path: object, state: unknown) => void

export interface Visits {
  enter: Visit[]
  exit: Visit[]
}

export const TYPE_NUMBERS = new Map(Object.keys(VISITOR_KEYS).map((type, index) => [type, index]))

const tables = new WeakMap<Visitor, (Visits | undefined)[]>()

/** By the number of each type. */
export function visitsOf(visitor: Visitor): (Visits | undefined)[] {
  let table = tables.get(visitor)
  if (table) return table
  const { enter = [], exit = [], ...byType } = visitors.explode(visitor) as Partial<Visits>
  const forAll = enter.length + exit.length > 0 ? { enter, exit } : undefined
  table = new Array<Visits | undefined>(TYPE_NUMBERS.size).fill(forAll)
  for (const [type, own] of Object.entries<Partial<Visits>>(byType)) {
    if (!TYPE_NUMBERS.has(type)) continue
    table[TYPE_NUMBERS.get(type)!] = {
      enter: enter.concat(own.enter ?? []),
      exit: exit.concat(own.exit ?? []),
    }
  }
  tables.set(visitor, table)
  return table
}
