// A plugin that loads a file itself, as @rollup/plugin-typescript does, comes before every
// transform. If it drops comments, the only trace of our tag is in the file on disk.
import { readFileSync } from 'node:fs'
import { hostError } from '../babel-plugin/errors'
import type { Options } from '../babel-plugin/options'
import { mayHaveComments, SOURCE_FILE } from '../babel-plugin/source-file'
import { compile } from './compile'

/** The key in a module's `meta` that says we compiled it. Rollup keeps `meta` in its cache. */
export const COMPILED = 'bridged-hooks'

export interface BuildContext {
  getModuleIds(): Iterable<string>
  getModuleInfo(id: string): { meta: Record<string, unknown> } | null
  warn(message: string): void
}

/** Packages come compiled, and a query such as `?raw` asks for something other than the code. */
const NOT_OWN_CODE = /[\\/]node_modules[\\/]|[?\0]/

export function warnOfRemovedComments(build: BuildContext, options: Options): void {
  for (const id of build.getModuleIds()) {
    if (!SOURCE_FILE.test(id) || NOT_OWN_CODE.test(id)) continue
    const code = readIfOnDisk(id)
    if (!mayHaveComments(code) || build.getModuleInfo(id)?.meta[COMPILED]) continue
    if (wouldCompile(code, id, options)) build.warn(hostError('COMMENTS_REMOVED', id).message)
  }
}

function readIfOnDisk(path: string): string {
  try {
    return readFileSync(path, 'utf8')
  } catch {
    return ''
  }
}

/** False where the word is only in a string or a sentence. */
function wouldCompile(code: string, filename: string, options: Options): boolean {
  try {
    return compile({ code, filename, skipsMap: true }, options, false) !== null
  } catch {
    // A misplaced comment gets its own error, once it reaches the compiler.
    return true
  }
}
