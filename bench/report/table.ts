import type { Table, Target } from '../suite'

/** A Markdown table, padded so that it reads well in a terminal too. */
export function formatTable([heading = [], ...body]: Table): string {
  const widths = heading.map((_, column) =>
    Math.max(3, ...[heading, ...body].map((row) => row[column]!.length)),
  )
  return [heading, widths.map((width) => '-'.repeat(width)), ...body]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`)
    .join('\n')
}

export function tableOfTargets(targets: Target[]): Table {
  return [
    ['Measure', 'Target', 'Result', 'Met'],
    ...targets.map(({ measure, goal, result, met }) => [
      measure,
      goal,
      result,
      met ? 'met' : '**missed**',
    ]),
  ]
}
