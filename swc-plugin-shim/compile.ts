// The one source-to-source step under every adapter. Types and JSX stay for the host to compile.
import { createRequire } from 'node:module'
import type * as Babel from '@babel/core'
import type { Options } from '../babel-plugin/options'
import {
  type Language,
  mayHaveTag,
  parseSourceFile,
  refusingDeepNesting,
  WITHOUT_CONFIG,
} from '../babel-plugin/source-file'

export interface SourceMap {
  version: number
  sources: string[]
  sourcesContent?: string[]
  names: string[]
  mappings: string
}

interface Source {
  code: string
  filename: string
  /** Where the host knows better than the extension. */
  language?: Language
  /** The map of an earlier step, or `true` to look for one in a `sourceMappingURL` comment. */
  inputMap?: SourceMap | boolean
}

interface Compiled {
  code: string
  map: SourceMap
}

// `require` is the only lazy import that a synchronous host can wait for.
const load = createRequire(import.meta.url)

// How the tag looks when a host has read UTF-16 as UTF-8.
const TAG_IN_UTF_16 = [...'@bridged'].join('\0')

/**
 * Compiles the annotated hooks of one file, or returns null when it has none.
 * `isDevelopment` is the host's mode, which decides `refresh` unless the options do.
 */
export function compile(source: Source, options: Options, isDevelopment: boolean): Compiled | null {
  const { code, filename, language, inputMap = false } = source
  if (code.includes(TAG_IN_UTF_16)) {
    throw new Error(`${filename}: This file is saved as UTF-16. Save it as UTF-8.`)
  }
  if (!mayHaveTag(code)) return null

  const babel: typeof Babel = load('@babel/core')
  const ast = parseSourceFile(babel, code, filename, language)
  if (!ast.comments?.some((comment) => mayHaveTag(comment.value))) return null

  const plugin: Babel.PluginTarget = load('bridged-hooks/babel')
  const result = refusingDeepNesting(filename, () =>
    babel.transformFromAstSync(ast, code, {
      ...WITHOUT_CONFIG,
      filename,
      plugins: [[plugin, { ...options, refresh: options.refresh ?? isDevelopment }]],
      cloneInputAst: false,
      compact: false,
      sourceMaps: true,
      sourceFileName: filename,
      // Babel takes a boolean too, which its types leave out.
      inputSourceMap: inputMap as Babel.TransformOptions['inputSourceMap'],
    }),
  )
  return { code: result!.code!, map: result!.map! }
}
