// The one source-to-source step under every adapter. Types and JSX stay for the host to compile.
import { createRequire } from 'node:module'
import type * as Babel from '@babel/core'
import { hasWord } from '../babel-plugin/find/words'
import type { Options } from '../babel-plugin/options'
import {
  type Language,
  mayHaveTag,
  parseSourceFile,
  refusingDeepNesting,
  WITHOUT_CONFIG,
} from '../babel-plugin/source-file'
import { explainingBadBytes, refuseUtf16 } from './encoding'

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
  /** What our map calls the file, if not `filename`. */
  mapName?: string
  /** The path of React Refresh's Babel plugin, for a file that the host will not instrument. */
  refreshPlugin?: string
}

interface Compiled {
  code: string
  map: SourceMap
}

// `require` is the only lazy import that a synchronous host can wait for.
const load = createRequire(import.meta.url)

/**
 * Compiles the annotated hooks of one file, or returns null when it has none.
 * `isDevelopment` is the host's mode, which decides `refresh` unless the options do.
 */
export function compile(source: Source, options: Options, isDevelopment: boolean): Compiled | null {
  const { filename, language, inputMap = false, mapName = filename, refreshPlugin } = source
  // Babel takes a byte-order mark for a space, after which a shebang is a syntax error.
  const code = source.code.replace(/^\uFEFF/, '')
  refuseUtf16(code, filename)
  if (!mayHaveTag(code)) return null

  const babel: typeof Babel = load('@babel/core')
  const ast = explainingBadBytes(code, () => parseSourceFile(babel, code, filename, language))
  if (!ast.comments?.some((comment) => hasWord(comment, 'bridged'))) return null

  const plugin: Babel.PluginTarget = load('bridged-hooks/babel')
  const result = refusingDeepNesting(filename, () =>
    babel.transformFromAstSync(ast, code, {
      ...WITHOUT_CONFIG,
      filename,
      plugins: [
        [plugin, { ...options, refresh: options.refresh ?? isDevelopment }],
        ...(refreshPlugin ? [[load(refreshPlugin), { skipEnvCheck: true }]] : []),
      ],
      cloneInputAst: false,
      compact: false,
      generatorOpts: { importAttributesKeyword: attributesKeyword(ast) },
      sourceMaps: true,
      sourceFileName: mapName,
      // Babel takes a boolean too, which its types leave out.
      inputSourceMap: inputMap as Babel.TransformOptions['inputSourceMap'],
    }),
  )
  return { code: result!.code!, map: result!.map! }
}

/** Left to itself, Babel prints `assert { type }` as `with { type }`, and a warning. */
function attributesKeyword({ program }: Babel.ParseResult): 'assert' | 'with' {
  return program.body.some(({ extra }) => extra?.deprecatedAssertSyntax) ? 'assert' : 'with'
}
