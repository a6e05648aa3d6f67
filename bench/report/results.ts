import { existsSync, readFileSync } from 'node:fs'
import { cpus, totalmem } from 'node:os'
import { join } from 'node:path'
import { SUITE_NAMES, type SuiteName } from '../options'
import { BENCH, ROOT } from '../paths'
import { HOSTS } from '../project'
import type { Samples, Target } from '../suite'
import { SUITES } from '../suites'

export interface Run {
  command: string
  machine: string
  versions: string[]
  samples: Samples
}

export type Results = Partial<Record<SuiteName, Run>>

export const RESULTS_FILE = join(BENCH, 'results.json')

/** The runs that the docs show. */
export function readPublished(): Results {
  return existsSync(RESULTS_FILE) ? JSON.parse(readFileSync(RESULTS_FILE, 'utf8')) : {}
}

export function runsOf(results: Results): (Run & { name: SuiteName })[] {
  return SUITE_NAMES.flatMap((name) => (results[name] ? [{ ...results[name], name }] : []))
}

export function targetsOf(results: Results): Target[] {
  return runsOf(results).flatMap(({ name, samples }) => SUITES[name].targets(samples))
}

export function describeMachine(): string {
  const memory = Math.round(totalmem() / 2 ** 30)
  const model = cpus()[0]?.model.trim()
  return `${model}, ${cpus().length} cores, ${memory} GB, ${process.platform} ${process.arch}`
}

/** Node's version, and that of each package that is installed. */
export function installedVersions(packages: string[]): string[] {
  const versions = packages.flatMap((name) => {
    const manifest = [ROOT, HOSTS]
      .map((folder) => join(folder, 'node_modules', name, 'package.json'))
      .find((path) => existsSync(path))
    return manifest ? [`${name} ${JSON.parse(readFileSync(manifest, 'utf8')).version}`] : []
  })
  return [`Node ${process.versions.node}`, ...versions]
}
