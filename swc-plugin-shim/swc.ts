import * as swc from '@swc/core'
import { checkOptions, type Options } from '../babel-plugin/options'
import { type Language, languageOf } from '../babel-plugin/source-file'
import { compile } from './compile'
import { THROUGH_GLOBALS } from './fast-refresh'

type Input = string | swc.Program

/**
 * `transform` of `@swc/core`, with `@bridged` hooks compiled first.
 *
 * @example
 * const { code, map } = await transform(source, { filename: 'counter.ts', sourceMaps: true })
 */
export async function transform(
  source: Input,
  swcOptions?: swc.Options,
  options?: Options,
): Promise<swc.Output> {
  return swc.transform(...swcArguments(source, swcOptions, options))
}

/**
 * `transformSync` of `@swc/core`, with `@bridged` hooks compiled first.
 *
 * @example
 * const { code, map } = transformSync(source, { filename: 'counter.ts', sourceMaps: true })
 */
export function transformSync(
  source: Input,
  swcOptions?: swc.Options,
  options?: Options,
): swc.Output {
  return swc.transformSync(...swcArguments(source, swcOptions, options))
}

function swcArguments(
  code: Input,
  swcOptions: swc.Options | undefined,
  options: Options = {},
): [Input, swc.Options | undefined] {
  checkOptions(options)
  // SWC's syntax tree has no comments, and so no tag.
  if (typeof code !== 'string') return [code, swcOptions]

  const { filename = '<anon>', inputSourceMap = true, jsc } = swcOptions ?? {}
  const inputMap = typeof inputSourceMap === 'string' ? JSON.parse(inputSourceMap) : inputSourceMap
  const language = languageFor(filename, jsc?.parser)
  const mapName = swcOptions?.sourceFileName
  // SWC gives Fast Refresh only to syntaxes that allow JSX.
  const allowsJsx = language === 'js' ? Boolean(Object(jsc?.parser).jsx) : language === 'tsx'
  const refreshRuntime = allowsJsx ? undefined : THROUGH_GLOBALS
  const source = { code, filename, language, inputMap, mapName, refreshRuntime }
  const compiled = compile(source, options, Boolean(jsc?.transform?.react?.refresh))
  if (!compiled) return [code, swcOptions]

  // Given a map, SWC copies its sources as they are, whatever the options say of them.
  if (swcOptions?.inlineSourcesContent === false) delete compiled.map.sourcesContent
  return [compiled.code, { ...swcOptions, inputSourceMap: JSON.stringify(compiled.map) }]
}

/** As in SWC, a TypeScript extension overrules the parser's settings. */
function languageFor(filename: string, parser: swc.ParserConfig | undefined): Language {
  const byExtension = languageOf(filename)
  if (byExtension !== 'js' || parser?.syntax !== 'typescript') return byExtension
  return parser.tsx ? 'tsx' : 'ts'
}
