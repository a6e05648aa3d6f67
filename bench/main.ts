import { relative } from 'node:path'
import { printProfiles } from './browser/profile'
import { type Options, parseOptions, USAGE } from './options'
import { publish } from './report/publish'
import { describeMachine, installedVersions, type Results, targetsOf } from './report/results'
import { formatTable, tableOfTargets } from './report/table'
import { SUITES } from './suites'

async function runSuites(options: Options, args: string[]): Promise<void> {
  const results: Results = {}
  for (const name of options.suites) {
    const suite = SUITES[name]
    const { samples, tools = [] } = await suite.measure(options)
    results[name] = {
      command: ['npm run bench --', ...args].join(' '),
      machine: describeMachine(),
      versions: [...tools, ...installedVersions(suite.packages)],
      samples,
    }
    for (const table of Object.values(suite.tables(samples)))
      console.log(`\n${formatTable(table)}\n`)
  }
  const targets = targetsOf(results)
  if (targets.length > 0) console.log(formatTable(tableOfTargets(targets)))
  if (options.write) {
    for (const path of await publish(results)) console.log(`Wrote ${relative('.', path)}`)
  }
}

function optionsOrExit(args: string[]): Options {
  try {
    return parseOptions(args)
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`)
    process.exit(2)
  }
}

const args = process.argv.slice(2)
const options = optionsOrExit(args)

if (options.help) console.log(USAGE)
else if (options.profile) await printProfiles(options)
else await runSuites(options, args)
