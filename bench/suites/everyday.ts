import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { ROOT } from '../paths'
import { number, percent } from '../report/figures'
import { type Samples, type Suite, record } from '../suite'

const COLUMNS = {
  context: 'Context',
  annotated: 'Annotated hook',
  tagged: 'Tagged context',
  changed: 'Showed something new',
}

type Column = keyof typeof COLUMNS
type Count = Record<Column, number> & { kind: string }

const columns = Object.keys(COLUMNS) as Column[]

/** Re-renders in the everyday fixtures. A row is a kind of hook, with one figure for each hook. */
export const everyday: Suite = {
  packages: ['react', 'jsdom'],

  async measure() {
    // In a process of its own, since it makes a browser of the globals.
    const { stdout } = await promisify(execFile)(
      process.execPath,
      ['--import', 'tsx', 'fixtures/everyday/count.ts'],
      { cwd: ROOT, env: { ...process.env, NODE_ENV: 'development' } },
    )
    const samples: Samples = {}
    for (const count of JSON.parse(stdout) as Count[]) {
      for (const column of columns) record(samples, count.kind, column, count[column])
    }
    return { samples }
  },

  tables(samples) {
    const kinds = Object.keys(samples)
    const figures = (rows: string[], column: Column): number[] =>
      rows.flatMap((row) => samples[row]![column]!)
    const total = (rows: string[], column: Column): number =>
      figures(rows, column).reduce((sum, figure) => sum + figure, 0)
    const line = (title: string, rows: string[]): string[] => [
      title,
      number(figures(rows, 'context').length),
      ...columns.map((column) => number(total(rows, column))),
    ]
    const shares = columns.map((column) => percent(total(kinds, column) / total(kinds, 'context')))
    return {
      everyday: [
        ['Re-renders', 'Hooks', ...Object.values(COLUMNS)],
        ...kinds.map((kind) => line(kind, [kind])),
        line('All', kinds),
        ["Share of Context's", '', ...shares],
      ],
    }
  },

  targets: () => [],
}
