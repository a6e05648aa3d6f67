// What @babel/core would make of a file, without it. Loading the core and resolving a config for
// each file took a fifth of the time that a cold build spent here.
import { codeFrameColumns } from '@babel/code-frame'
import type { BabelFile, ParseResult, TransformOptions } from '@babel/core'
import { type ParseError, parse, type ParserOptions } from '@babel/parser'
import { type HubInterface, NodePath } from '@babel/traverse'
import type { File, Program } from '@babel/types'
import { hostError } from './errors'
import { hasOurComments } from './find/words'
import { type Language, mayHaveTag, parseSourceFile, refusingDeepNesting } from './source-file'
import { parseTypeScript } from './type-imports'

interface Position {
  line: number
  column: number
}

/**
 * Parses a file, or throws `BRIDGED_SYNTAX` or `BRIDGED_ENCODING` with a code frame and a `loc`.
 *
 * @example
 * const file = toBabelFile(parseTree(code, filename), code, filename)
 */
export function parseTree(code: string, filename: string, language?: Language): File {
  try {
    return parseSourceFile({ parseSync }, code, filename, language)
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error
    const { message, loc, pos } = error as unknown as ParseError & { loc: Position; pos: number }
    const { line, column } = loc
    // Hosts put U+FFFD in place of bytes that are not UTF-8.
    const coded =
      code[pos] === '\uFFFD'
        ? hostError('ENCODING', `${filename} (${line}:${column})`, 'in a legacy code page')
        : hostError('SYNTAX', `${filename}: ${message}`)
    const explained = new SyntaxError(withFrame(coded.message, code, loc))
    throw Object.assign(explained, coded, { loc: { line, column } })
  }
}

/**
 * The same with its scopes, if the file has a comment of ours. Without a tag, a file that we cannot
 * read is left to the host: `@volatile` may mean something else in it.
 */
export function parseCommented(
  code: string,
  filename: string,
  language?: Language,
): BabelFile | undefined {
  try {
    const ast = parseTree(code, filename, language)
    if (hasOurComments(ast))
      return refusingDeepNesting(filename, () => toBabelFile(ast, code, filename))
  } catch (error) {
    if (mayHaveTag(code)) throw error
  }
}

function editablePaths(ast: File, hub: HubInterface): NodePath<Program> {
  const place = { hub, parentPath: null, parent: ast, container: ast, key: 'program' } as const
  return NodePath.get(place).setContext() as NodePath<Program>
}

/** Builds the scopes, and gives the parts of Babel's file object that plugins read. */
export function toBabelFile(
  ast: File,
  code: string,
  filename: string,
  pathsOf = editablePaths,
): BabelFile {
  const hub: HubInterface & { file?: BabelFile } = {
    getCode: () => code,
    getScope: () => path.scope,
    addHelper(name) {
      throw new Error(`The Babel helper ${name} needs @babel/core.`)
    },
    buildError: (node, message, Kind) =>
      new Kind(`${filename}: ${withFrame(message, code, node.loc?.start)}`),
  }
  const path = pathsOf(ast, hub)
  hub.file = { ast, code, opts: { filename }, hub, path, scope: path.scope } as BabelFile
  return hub.file
}

function parseSync(code: string, { sourceType, parserOpts }: TransformOptions): ParseResult {
  const options = { sourceType, ...parserOpts } as ParserOptions
  return (options.plugins!.includes('typescript') ? parseTypeScript : parse)(code, options)
}

function withFrame(message: string, code: string, place: Position | undefined): string {
  if (!place) return message
  const start = { line: place.line, column: place.column + 1 }
  return `${message}\n\n${codeFrameColumns(code, { start })}`
}
