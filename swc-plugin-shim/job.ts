// What an adapter asks of the compiler: plain data, so that it can cross to another thread.
import { hostError } from '../babel-plugin/errors'
import type { Options } from '../babel-plugin/options'
import { type Language, mayHaveTag } from '../babel-plugin/source-file'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

export interface Source {
  code: string
  filename: string
  /** Where the host knows better than the extension. */
  language?: Language
  /** The map of an earlier step, or `true` to look for one in a `sourceMappingURL` comment. */
  inputMap?: SourceMap | boolean
  /** What our map calls the file, if not `filename`. */
  mapName?: string
  /** For a file that the host leaves out of Fast Refresh: code from fast-refresh.ts. */
  refreshRuntime?: string
}

export interface Job extends Source {
  options: Options & { refresh: boolean }
}

export interface Compiled {
  code: string
  map: SourceMap
}

/** How the tag looks in UTF-16 that was read as UTF-8, as hosts read every file. */
export const TAG_IN_UTF_16 = [...'@bridged'].join('\0')

/** Null for a file that cannot have the tag, which is then never parsed. */
export function jobFor(source: Source, options: Options, isDevelopment: boolean): Job | null {
  // Babel takes a byte-order mark for a space, after which a shebang is a syntax error.
  const code = source.code.replace(/^\uFEFF/, '')
  if (code.includes(TAG_IN_UTF_16)) throw hostError('ENCODING', source.filename, 'as UTF-16')
  if (!mayHaveTag(code)) return null
  return { ...source, code, options: { ...options, refresh: options.refresh ?? isDevelopment } }
}

/** `code` with its map in a comment, for a host that takes none as an argument. */
export function withInlineMap({ code, map }: Compiled): string {
  const encoded = Buffer.from(JSON.stringify(map)).toString('base64')
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`
}
