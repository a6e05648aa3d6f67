// What an adapter asks of the compiler, and what it gets.
import type { Language } from '../babel-plugin/source-file'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

export interface Job {
  code: string
  filename: string
  /** Where the host knows better than the extension. */
  language?: Language
  /** The map of an earlier step, or `true` to look for one in a `sourceMappingURL` comment. */
  inputMap?: SourceMap | boolean
  /** What our map calls the file, if not `filename`. */
  mapName?: string
  /** For a host that would throw the map away. It then gets one without mappings. */
  skipsMap?: boolean
  /** For a file that the host leaves out of Fast Refresh: code from fast-refresh.ts. */
  refreshRuntime?: string
}

export interface Compiled {
  code: string
  map: SourceMap
}
