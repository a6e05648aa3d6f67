import type { Options } from './options'

/** `samples[row][column]` holds one figure per round. */
export type Samples = Record<string, Record<string, number[]>>

export interface Target {
  measure: string
  goal: string
  result: string
  met: boolean
}

/** A table's cells, the heading first. */
export type Table = string[][]

/** A suite measures once; all that it reports is worked out from the samples. */
export interface Suite {
  /** The packages whose versions are published with the figures. */
  packages: string[]
  measure: (options: Options) => Promise<{ samples: Samples; tools?: string[] }>
  /** By the name of the marker in the docs that each one fills. */
  tables: (samples: Samples) => Record<string, Table>
  targets: (samples: Samples) => Target[]
}

export function record(samples: Samples, row: string, column: string, value: number): void {
  const columns = (samples[row] ??= {})
  const values = (columns[column] ??= [])
  // Digits past these are noise, and would double the size of results.json.
  values.push(Number(value.toPrecision(5)))
}

/** A target on a figure. There is none if a partial run left the figure unmeasured (`NaN`). */
export function target(
  measure: string,
  value: number,
  limit: { atMost: number } | { atLeast: number },
  format: (value: number) => string,
): Target[] {
  if (Number.isNaN(value)) return []
  const [goal, met] =
    'atMost' in limit
      ? [`at most ${format(limit.atMost)}`, value <= limit.atMost]
      : [`at least ${format(limit.atLeast)}`, value >= limit.atLeast]
  return [{ measure, goal, result: format(value), met }]
}

/** The items in an order that shifts with the round, so that none always runs first. */
export function inTurn<Item>(items: readonly Item[], round: number): Item[] {
  const first = round % items.length
  return [...items.slice(first), ...items.slice(0, first)]
}

/** Counts rounds from 0, and shows progress apart from the results, on standard error. */
export function* rounds(label: string, count: number): Generator<number> {
  for (let round = 0; round < count; round++) {
    process.stderr.write(round === 0 ? `${label}, ${count} rounds .` : '.')
    yield round
  }
  process.stderr.write('\n')
}
