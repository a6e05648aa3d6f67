import { mkdir, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import type { Options } from '../options'
import { BENCH } from '../paths'
import { number, percent } from '../report/figures'
import { formatTable } from '../report/table'
import type { Table } from '../suite'
import { MOUNT_WORKLOAD } from '../suites/mount'
import { withStage } from './stage'
import type { Tab } from './tab'
import { mounting, type Trial, updating } from './trials'

const PROFILE_MS = 2000
const SAMPLING_INTERVAL_US = 100
const SHOWN = 20

/** The source file of each line of a bundle. esbuild heads each file's code with its path. */
function sourcesOf(lines: string[]): string[] {
  let source = '(bundler)'
  return lines.map((line) => {
    const path = /^ {2}\/\/ (\S+\.[cm]?[jt]sx?)$/.exec(line)?.[1]
    if (path) source = /node_modules\/([^/]+)/.exec(path)?.[1] ?? path
    return source
  })
}

function hottest(heading: string, hits: [string, number][], microsecondsPerHit: number): Table {
  const totals = new Map<string, number>()
  for (const [name, count] of hits) totals.set(name, (totals.get(name) ?? 0) + count)
  const all = hits.reduce((sum, [, count]) => sum + count, 0)
  return [
    [heading, 'Self time', 'µs each'],
    ...[...totals]
      .filter(([, count]) => count > 0)
      .sort(([, a], [, b]) => b - a)
      .slice(0, SHOWN)
      .map(([name, count]) => [name, percent(count / all), number(count * microsecondsPerHit)]),
  ]
}

async function profileTab(tab: Tab, trial: Trial, name: string): Promise<void> {
  const next = await trial.start(tab)
  for (let round = 0; round < trial.warmUpRounds; round++) await next()
  await tab.devtools.send('Profiler.enable')
  await tab.devtools.send('Profiler.setSamplingInterval', { interval: SAMPLING_INTERVAL_US })
  await tab.devtools.send('Profiler.start')
  let operations = 0
  for (const end = Date.now() + PROFILE_MS; Date.now() < end;)
    operations += (await next()).operations
  const { profile } = await tab.devtools.send('Profiler.stop')
  await tab.close()

  const file = join(BENCH, 'profiles', `${name}.cpuprofile`)
  await mkdir(join(file, '..'), { recursive: true })
  await writeFile(file, JSON.stringify(profile))

  const lines = tab.script.split('\n')
  const sources = sourcesOf(lines)
  const frames = profile.nodes
    .filter(({ callFrame }) => callFrame.functionName !== '(idle)')
    .map(({ callFrame: { functionName, url, lineNumber }, hitCount = 0 }) => ({
      label: functionName || (url ? lines[lineNumber]!.trim().slice(0, 48) : '(anonymous)'),
      source: url ? sources[lineNumber]! : '(browser)',
      hitCount,
    }))
  const perHit = (profile.endTime - profile.startTime) / profile.samples!.length / operations
  const bySource = frames.map(({ source, hitCount }): [string, number] => [source, hitCount])
  const byFunction = frames.map(({ label, source, hitCount }): [string, number] => [
    `${label}  ${source}`,
    hitCount,
  ])
  console.log(`\n${name}: ${number(operations)} times. For DevTools: ${relative('.', file)}\n`)
  console.log(formatTable(hottest('Source', bySource, perHit)), '\n')
  console.log(formatTable(hottest('Function', byFunction, perHit)))
}

/** Prints where each chosen contender spends its time. An inlined function counts as its caller. */
export function printProfiles(options: Options): Promise<void> {
  const { suites, contenders, workloads } = options
  return withStage(options, async ({ open }) => {
    for (const contender of contenders) {
      for (const workload of suites.includes('update') ? workloads : []) {
        await profileTab(await open(contender, workload), updating, `${contender}.${workload}`)
      }
      if (suites.includes('mount')) {
        await profileTab(await open(contender, MOUNT_WORKLOAD), mounting, `${contender}.mount`)
      }
    }
  })
}
