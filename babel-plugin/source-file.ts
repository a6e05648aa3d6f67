// Reading a file when no Babel config says how: for the adapters and for `bridged explain`.
// Babel is handed in, so that importing this module does not load it.
import type { ParseResult, ParserOptions, TransformOptions } from '@babel/core'
import { fileError, MAX_FILE_BYTES } from './errors'

type Parser = { parseSync(code: string, options: TransformOptions): ParseResult | null }
type ParserPlugins = NonNullable<ParserOptions['plugins']>

/** `js` includes JSX. `ts` cannot, because it reads `<T>value` as a cast. */
export type Language = 'js' | 'ts' | 'tsx'

export const SOURCE_EXTENSIONS = ['ts', 'tsx', 'mts', 'cts', 'js', 'jsx', 'mjs', 'cjs']

/** Matches `counter.ts`, and a bundler's `counter.ts?v=3`. */
export const SOURCE_FILE = new RegExp(`\\.(${SOURCE_EXTENSIONS.join('|')})(?:\\?.*)?$`, 'i')

/** Babel options that keep the project's own Babel setup out. */
export const WITHOUT_CONFIG = {
  babelrc: false,
  configFile: false,
  browserslistConfigFile: false,
  highlightCode: false,
} satisfies TransformOptions

const LANGUAGE_PLUGINS: Record<Language, ParserPlugins> = {
  js: ['jsx', 'exportDefaultFrom'],
  ts: ['typescript'],
  tsx: ['typescript', 'jsx'],
}

const PROPOSALS: ParserPlugins = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'explicitResourceManagement',
  'sourcePhaseImports',
]

// Neither covers the other: only the first decorates parameters, only the second follows `export`.
const DECORATOR_STYLES: ParserPlugins = ['decorators-legacy', 'decorators']

// The word at the start of a line, or after the `//`, `/*`, `*` or `/*!` of a comment.
const POSSIBLE_TAG = /@bridged(?<=(?:^|[/*!])\s*@bridged)/m
const POSSIBLE_MARK = /@volatile(?<=(?:^|[/*!])\s*@volatile)/m

/** A test that needs no parser. False is certain; true can be a comment quoted in a string. */
export const mayHaveTag = (text: string): boolean => POSSIBLE_TAG.test(text)

/** The same for either comment that gets a file compiled. */
export const mayHaveComments = (text: string): boolean =>
  mayHaveTag(text) || POSSIBLE_MARK.test(text)

const extensionOf = (filename: string): string =>
  SOURCE_FILE.exec(filename)?.[1]?.toLowerCase() ?? 'js'

export function languageOf(filename: string): Language {
  const extension = extensionOf(filename)
  if (extension === 'tsx') return 'tsx'
  return extension.endsWith('ts') ? 'ts' : 'js'
}

/**
 * Parses an annotated file, accepting what bundlers accept.
 *
 * @example
 * const ast = parseSourceFile(babel, code, 'src/counter.ts')
 */
export function parseSourceFile(
  babel: Parser,
  code: string,
  filename: string,
  language: Language = languageOf(filename),
): ParseResult {
  if (Buffer.byteLength(code) > MAX_FILE_BYTES) throw fileError('FILE_TOO_LARGE', filename)

  const flow: ParserPlugins = language === 'js' && /@flow\b/.test(code) ? ['flow'] : []
  const failures: ParseError[] = []
  for (const decorators of DECORATOR_STYLES) {
    const options: TransformOptions = {
      ...WITHOUT_CONFIG,
      filename,
      sourceType: ['mjs', 'mts'].includes(extensionOf(filename)) ? 'module' : 'unambiguous',
      parserOpts: {
        plugins: [...LANGUAGE_PLUGINS[language], ...flow, ...PROPOSALS, decorators],
        // The host decides whether these are errors.
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
      },
    }
    try {
      // Null stands for a file that a config ignores, and there is no config.
      return refusingDeepNesting(filename, () => babel.parseSync(code, options)!)
    } catch (error) {
      if (!isParseError(error)) throw error
      failures.push(error)
    }
  }
  // The style that read furthest is the file's own, so its error is the real one.
  throw failures.reduce((furthest, next) => (next.pos > furthest.pos ? next : furthest))
}

/** Runs work that recurses over a file's syntax, and names the file if the stack runs out. */
export function refusingDeepNesting<Result>(filename: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    const isOverflow = error instanceof RangeError && error.message.includes('call stack')
    throw isOverflow ? fileError('TOO_DEEP', filename) : error
  }
}

type ParseError = SyntaxError & { pos: number }

function isParseError(error: unknown): error is ParseError {
  return error instanceof SyntaxError && 'pos' in error
}
