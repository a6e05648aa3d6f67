import { readFile, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { ROOT } from '../paths'
import { SUITES } from '../suites'
import { drawChart } from './chart'
import { readPublished, type Results, RESULTS_FILE, runsOf } from './results'
import { fillSections } from './sections'
import { formatTable } from './table'

const PAGE = join(ROOT, 'docs/benchmarks.md')
const CHART = join(ROOT, 'docs/benchmark.svg')

function sectionsOf(results: Results): Record<string, string> {
  const runs = runsOf(results)
  const tables = {
    runs: [
      ['Suite', 'Command', 'Machine', 'Versions'],
      ...runs.map((run) => [run.name, `\`${run.command}\``, run.machine, run.versions.join(', ')]),
    ],
  }
  const all = [tables, ...runs.map(({ name, samples }) => SUITES[name].tables(samples))]
  return Object.fromEntries(
    all.flatMap(Object.entries).map(([name, table]) => [name, formatTable(table)]),
  )
}

async function pretty(filepath: string, text: string): Promise<string> {
  return format(text, { ...(await resolveConfig(filepath)), filepath })
}

/** What each published file must hold for these results, by path. */
export async function filesFor(results: Results): Promise<Record<string, string>> {
  const page = fillSections(await readFile(PAGE, 'utf8'), sectionsOf(results))
  return {
    [RESULTS_FILE]: await pretty(RESULTS_FILE, JSON.stringify(results)),
    [PAGE]: await pretty(PAGE, page),
    ...(results.update && { [CHART]: drawChart(results.update.samples) }),
  }
}

/** Replaces the published figures of the suites that ran, and keeps those of the others. */
export async function publish(results: Results): Promise<string[]> {
  const files = await filesFor({ ...readPublished(), ...results })
  for (const [path, text] of Object.entries(files)) await writeFile(path, text)
  return Object.keys(files)
}
