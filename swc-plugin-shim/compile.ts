// The one source-to-source step under every adapter. Types and JSX stay for the host to compile.
import { createRequire } from 'node:module'
import { dirname, normalize, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { hostError } from '../babel-plugin/errors'
import type { Options } from '../babel-plugin/options'
import { mayHaveComments } from '../babel-plugin/source-file'
import type * as Compiler from './compiler'
import type { Compiled, Job } from './job'

// `require` is the only lazy import that a synchronous host can wait for.
const load = createRequire(import.meta.url)

/** How the tag looks in UTF-16 that was read as UTF-8, as hosts read every file. */
export const TAG_IN_UTF_16 = [...'@bridged'].join('\0')

/** The runtime is in here too, and its messages quote the tag. Parsing it would be a waste. */
const OWN_FOLDER = dirname(fileURLToPath(import.meta.url)) + sep

/**
 * Compiles the tagged hooks and contexts of one file, or returns null when it has none.
 * `isDevelopment` is the host's mode, which decides `refresh` unless the options do.
 */
export function compile(job: Job, options: Options, isDevelopment: boolean): Compiled | null {
  // Babel takes a byte-order mark for a space, after which a shebang is a syntax error.
  const code = job.code.replace(/^\uFEFF/, '')
  if (code.includes(TAG_IN_UTF_16)) throw hostError('ENCODING', job.filename, 'as UTF-16')
  if (!mayHaveComments(code) || normalize(job.filename).startsWith(OWN_FOLDER)) return null

  const compiler: typeof Compiler = load('#compiler')
  return compiler.run({ ...job, code }, { ...options, refresh: options.refresh ?? isDevelopment })
}

/** `code` with its map in a comment, for a host that takes none as an argument. */
export function withInlineMap({ code, map }: Compiled): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64')
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`
}
