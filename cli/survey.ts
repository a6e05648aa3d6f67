/** Runs the build's own analysis on one file, and keeps none of its syntax tree. */
import { readFileSync, realpathSync } from 'node:fs'
import type { BabelFile, NodePath } from '@babel/core'
import * as t from '@babel/types'
import type { Analysis, Hint, Markable } from '../babel-plugin/analyse'
import { type Analysed, analyseContexts, analyseFile } from '../babel-plugin/analyse-file'
import { reactCallOf } from '../babel-plugin/find/imports'
import { SOURCE_EXTENSIONS, mayHaveTag } from '../babel-plugin/source-file'
import { calleeName, isCall, isHookName, lineOf, unwrap } from '../babel-plugin/syntax'
import type { InPlaceHooks } from './arguments'
import { decode } from './decode'
import { CliError } from './errors'
import { isSourceFile } from './find-files'
import { parse } from './parse'
import type { Shared } from './readers/types'

/** An annotated hook, or a context as it is or would be with the tag. */
export interface Surveyed extends Shared, Pick<Analysis, 'line' | 'keys'> {
  isTagged: boolean
  advice: Pick<Hint, 'code' | 'key' | 'message'>[]
  markable: Map<string, Omit<Markable, 'nodes'> & { line: number }>
  /** Why a tag changes nothing, as far as its own file tells. */
  noGain?: string
  /** Its value is React's state or a hook's result, and so is replaced when it changes. */
  isState?: boolean
}

export interface SurveyedFile {
  /** As the user spelt it. */
  path: string
  /** The real path. */
  file: string
  bytes: Buffer
  found: Surveyed[]
}

export interface Scope {
  inPlaceHooks: InPlaceHooks
  withUntagged?: boolean
}

/** Gives nothing for a file that has nothing to analyse, and throws what the build would throw. */
export function surveyFile(path: string, absolute: string, scope: Scope): SurveyedFile | undefined {
  const bytes = readFileSync(absolute)
  // Without its zero bytes, ASCII reads alike in every encoding.
  const ascii = bytes.toString('latin1').replaceAll('\0', '')
  const mayHaveContext = scope.withUntagged && isSourceFile(path) && ascii.includes('createContext')
  if (!mayHaveContext && !(ascii.includes('@bridged') && mayHaveTag(decode(bytes)))) return
  if (!isSourceFile(path)) {
    throw new CliError('NOT_SOURCE', SOURCE_EXTENSIONS.map((name) => `.${name}`).join(', '))
  }

  const file = realpathSync(absolute)
  const parsed = parse(decode(bytes), absolute)
  const found = analyse(parsed, scope).map((analysed) => toPlainData(analysed, file))
  if (mayHaveContext) found.push(...unnamedContexts(parsed, found, file))
  found.sort((a, b) => a.start - b.start)
  return found.length > 0 ? { path, file, bytes, found } : undefined
}

export function analyse(parsed: BabelFile, { inPlaceHooks, withUntagged }: Scope): Analysed[] {
  const options = { inPlaceHooks, refresh: false }
  const tagged = analyseFile(parsed, options)
  if (!withUntagged) return tagged
  return [...tagged.filter((found) => 'hook' in found), ...analyseContexts(parsed, options)]
}

function toPlainData(analysed: Analysed, file: string): Surveyed {
  const { name, line, keys, advice, markable } = analysed.analysis
  const isHook = 'hook' in analysed
  const { path, tags } = isHook ? analysed.hook : analysed.context
  return {
    kind: isHook ? 'hook' : 'context',
    name,
    file,
    line,
    start: path.node.start!,
    functions: [...markable.keys()],
    isTagged: tags.length > 0,
    keys,
    advice: advice.map(({ code, key, message }) => ({ code, key, message })),
    markable: new Map(
      [...markable].map(([key, { nodes, ...rest }]) => [key, { ...rest, line: lineOf(nodes[0]!) }]),
    ),
    noGain: isHook ? undefined : analysed.noGain,
    isState: isHook || analysed.context.providers.some(({ value }) => value && isState(value)),
  }
}

function isState({ node, scope }: NodePath): boolean {
  const value = unwrap(node)
  const declared = t.isIdentifier(value) ? scope.getBinding(value.name)?.path.node : undefined
  const source = t.isVariableDeclarator(declared) && declared.init ? unwrap(declared.init) : value
  if (isCall(source)) return isHookName(calleeName(source)) && calleeName(source) !== 'useRef'
  return t.matchesPattern(source, 'this.state')
}

/** Those that a function makes, or that no variable holds. No tag can stand on them. */
function unnamedContexts(parsed: BabelFile, named: Surveyed[], file: string): Surveyed[] {
  const unnamed: Surveyed[] = []
  parsed.path.traverse({
    CallExpression(call) {
      if (reactCallOf(call.node, call.scope) !== 'createContext') return
      const declarator = call.findParent((path) => path.isVariableDeclarator())?.node
      if (named.some(({ start }) => start === declarator?.start)) return
      const id = declarator && 'id' in declarator ? declarator.id : undefined
      unnamed.push({
        kind: 'context',
        name: id?.type === 'Identifier' ? id.name : 'createContext',
        file,
        line: lineOf(call.node),
        start: call.node.start!,
        functions: [],
        isTagged: false,
        keys: new Map(),
        advice: [],
        markable: new Map(),
        noGain: 'it is not declared as a variable at module level',
      })
    },
  })
  return unnamed
}
