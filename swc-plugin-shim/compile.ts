// The one source-to-source step under every adapter. Types and JSX stay for the host to compile.
import { createRequire } from 'node:module'
import type { Options } from '../babel-plugin/options'
import type * as Compiler from './compiler'
import { type Compiled, type Job, jobFor, type Source } from './job'

// `require` is the only lazy import that a synchronous host can wait for.
const load = createRequire(import.meta.url)

/**
 * Compiles the tagged hooks and contexts of one file, or returns null when it has none.
 * `isDevelopment` is the host's mode, which decides `refresh` unless the options do.
 */
export function compile(source: Source, options: Options, isDevelopment: boolean): Compiled | null {
  const job = jobFor(source, options, isDevelopment)
  return job && runHere(job)
}

export function runHere(job: Job): Compiled | null {
  const compiler: typeof Compiler = load('#compiler')
  return compiler.run(job)
}
