import { parseArgs } from 'node:util'
import { CONTENDER_NAMES, type ContenderName } from './app/contenders/catalogue'
import { WORKLOAD_NAMES, type WorkloadName } from './app/workloads/catalogue'

export const SUITE_NAMES = [
  'update',
  'handlers',
  'editor',
  'everyday',
  'mount',
  'size',
  'compile',
  'build',
  'adopt',
] as const
export const HOST_NAMES = ['vite', 'next-turbopack', 'next-webpack'] as const

export type SuiteName = (typeof SUITE_NAMES)[number]
export type HostName = (typeof HOST_NAMES)[number]

export interface Options {
  suites: SuiteName[]
  workloads: WorkloadName[]
  contenders: ContenderName[]
  hosts: HostName[]
  /** Each suite has its own default. */
  rounds: number | undefined
  cpuTime: boolean
  profile: boolean
  write: boolean
  help: boolean
}

export const USAGE = `Usage: npm run bench -- [options]

Lists are comma-separated. Without a list, everything runs.

  --suite LIST      ${SUITE_NAMES.join(', ')}
  --workload LIST   for the update suite: ${WORKLOAD_NAMES.join(', ')}
  --contender LIST  ${CONTENDER_NAMES.join(', ')}
  --host LIST       for the build suite: ${HOST_NAMES.join(', ')}
  --rounds N        instead of each suite's own number
  --cpu-time        in Chromium, count the main thread's CPU time: steadier on a busy machine
  --profile         print the hottest functions in the update and mount suites, instead of times
  --write           publish the suites that ran: results, docs and chart
  --help`

function choose<Name extends string>(flag: string, names: readonly Name[], given?: string[]) {
  const wanted = given?.flatMap((list) => list.split(','))
  const unknown = wanted?.find((name) => !names.includes(name as Name))
  if (unknown !== undefined) {
    throw new Error(`--${flag} has no "${unknown}". Choose from ${names.join(', ')}.`)
  }
  return names.filter((name) => wanted?.includes(name) ?? true)
}

export function parseOptions(args: string[]): Options {
  const list = { type: 'string', multiple: true } as const
  const flag = { type: 'boolean', default: false } as const
  const { values } = parseArgs({
    args,
    options: {
      suite: list,
      workload: list,
      contender: list,
      host: list,
      rounds: { type: 'string' },
      'cpu-time': flag,
      profile: flag,
      write: flag,
      help: flag,
    },
  })
  const { suite, workload, contender, host, rounds, profile, write, help } = values
  const cpuTime = values['cpu-time']

  if (rounds !== undefined && !/^[1-9]\d*$/.test(rounds)) {
    throw new Error(`--rounds is "${rounds}". Give a whole number above 0.`)
  }
  if (write && (workload || contender || host || cpuTime || profile)) {
    throw new Error('--write publishes whole suites. Use it only with --suite and --rounds.')
  }
  return {
    suites: profile
      ? choose('suite, with --profile,', ['update', 'mount'], suite)
      : choose('suite', SUITE_NAMES, suite),
    workloads: choose('workload', WORKLOAD_NAMES, workload),
    contenders: choose('contender', CONTENDER_NAMES, contender),
    hosts: choose('host', HOST_NAMES, host),
    rounds: rounds === undefined ? undefined : Number(rounds),
    cpuTime,
    profile,
    write,
    help,
  }
}
