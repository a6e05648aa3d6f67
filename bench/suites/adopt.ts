import { execFileSync } from 'node:child_process'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { parse } from '@babel/parser'
import type { Report } from '../../cli/adopt/types'
import { FEATURE_FILES, application, monorepo } from '../inputs/application'
import { withProject, writeFiles } from '../project'
import { number, times, withSpread } from '../report/figures'
import { median } from '../statistics'
import { inTurn, record, rounds, type Samples, type Suite, target } from '../suite'

const ROUNDS = 3

const FILES = { small: 500, large: 5000, monorepo: 3000 }

const filesOf = (size: Size): Record<string, string> =>
  (size === 'monorepo' ? monorepo : application)(FILES[size] / FEATURE_FILES)

/** The seconds that Babel's parser alone takes for the files that read a context or lie below a reader. */
function timeParsing(files: Record<string, string>): number {
  const start = performance.now()
  for (const [name, text] of Object.entries(files)) {
    if (name.endsWith('.tsx')) parse(text, { sourceType: 'module', plugins: ['typescript', 'jsx'] })
  }
  return (performance.now() - start) / 1000
}

type Size = keyof typeof FILES

/** Runs the built command, and gives the seconds from the start of Node to its exit. */
function run(
  command: string,
  cwd: string,
  ...args: string[]
): { seconds: number; report: unknown } {
  const start = performance.now()
  const report = execFileSync(process.execPath, [command, ...args, '--json'], {
    cwd,
    encoding: 'utf8',
    maxBuffer: Infinity,
  })
  return { seconds: (performance.now() - start) / 1000, report: JSON.parse(report) }
}

function timeAdopt(command: string, cwd: string, features: number, ...flags: string[]): number {
  const { seconds, report } = run(command, cwd, 'adopt', ...flags)
  const tagged = (report as Report).found.filter(({ tag }) => tag.action === 'add').length
  if (tagged !== features) throw new Error(`adopt tagged ${tagged} of ${features} contexts.`)
  return seconds
}

export const adopt: Suite = {
  packages: ['@babel/parser', 'oxc-resolver'],

  measure: (options) =>
    withProject(async (project) => {
      const command = join(project, 'node_modules/bridged-hooks/dist/cli.mjs')
      // Outside this repository, all of which `adopt` would search for readers.
      const folder = await mkdtemp(join(tmpdir(), 'bridged-adopt-'))
      try {
        const sizes = Object.keys(FILES) as Size[]
        const features = (size: Size) => FILES[size] / FEATURE_FILES
        const adopted = (size: Size) => join(folder, `${size}-adopted`)
        for (const size of sizes) {
          await writeFiles(join(folder, size), filesOf(size))
          await writeFiles(adopted(size), filesOf(size))
          timeAdopt(command, adopted(size), features(size), '--write')
        }
        const samples: Samples = {}
        for (const round of rounds('adopt', options.rounds ?? ROUNDS)) {
          for (const size of inTurn(sizes, round)) {
            record(samples, size, 'seconds', timeAdopt(command, join(folder, size), features(size)))
            record(samples, size, 'check', run(command, adopted(size), 'check').seconds)
            record(samples, size, 'parsing', timeParsing(filesOf(size)))
          }
        }
        return { samples }
      } finally {
        await rm(folder, { recursive: true })
      }
    }),

  tables: (samples) => ({
    adopt: [
      [
        'Files',
        'Contexts',
        'Seconds for `bridged adopt`',
        'Against parsing them',
        'Seconds for `check` afterwards',
        'Against parsing them',
      ],
      ...Object.entries(FILES).map(([size, files]) => [
        number(files) + (size === 'monorepo' ? ', a monorepo' : ''),
        number(files / FEATURE_FILES),
        withSpread(samples[size]?.seconds),
        times(median(samples[size]?.seconds) / median(samples[size]?.parsing)),
        withSpread(samples[size]?.check),
        times(median(samples[size]?.check) / median(samples[size]?.parsing)),
      ]),
    ],
  }),

  targets(samples) {
    const seconds = (size: Size) => median(samples[size]?.seconds)
    const inSeconds = (value: number) => `${number(value)} s`
    return [
      ...target('Adopting 5,000 files: time', seconds('large'), { atMost: 10 }, inSeconds),
      ...target(
        'Adopting the monorepo: against parsing it',
        seconds('monorepo') / median(samples.monorepo?.parsing),
        { atMost: 5 },
        times,
      ),
      ...target(
        'Checking the monorepo: against parsing it',
        median(samples.monorepo?.check) / median(samples.monorepo?.parsing),
        { atMost: 5 },
        times,
      ),
      ...target(
        'Adopting ten times the files: time',
        seconds('large') / seconds('small'),
        { atMost: 12 },
        times,
      ),
    ]
  },
}
