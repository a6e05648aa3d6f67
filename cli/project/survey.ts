/** Runs the build's own analysis on one file. */
import type { BabelFile, NodePath } from '@babel/core'
import type { Function } from '@babel/types'
import type { Analysis, Hint, Markable } from '../../babel-plugin/analyse'
import {
  type Analysed,
  type AnalysedContext,
  type FileAnalysis,
  analyseContexts,
  analyseFile,
} from '../../babel-plugin/analyse-file'
import { MAX_FILE_BYTES } from '../../babel-plugin/errors'
import { reactCallOf } from '../../babel-plugin/find/imports'
import { wholeValueOf } from '../../babel-plugin/find/whole-values'
import { SOURCE_EXTENSIONS, mayHaveTag } from '../../babel-plugin/source-file'
import { lineOf } from '../../babel-plugin/syntax'
import type { InPlaceHooks } from '../arguments'
import { CliError } from '../errors'
import { isSourceFile } from './paths'
import { exportNamesOf } from './modules'
import { usesByProvider } from '../readers/provider'
import type { Sources } from './sources'
import type { Use } from '../readers/types'

/** A place for a tag, analysed as if it had one: a hook, a context's declaration, or its import. */
export interface Site extends Pick<Analysis, 'name' | 'line' | 'keys' | 'deliveries'> {
  kind: 'hook' | 'context'
  /** A real path. */
  file: string
  /** Its function, its declarator, or the specifier that imports it. */
  path: NodePath
  start: number
  isTagged: boolean
  advice: Pick<Hint, 'code' | 'key' | 'message'>[]
  markable: Map<string, Markable & { line: number }>
  /** What its provider does that bears on a mark. */
  uses: Use[]
  /** Why a tag changes nothing, as far as this file tells. */
  noGain?: string
  /** The `value` attributes that only hand a prop on. A tag on each has it split all the same. */
  propValues?: NodePath[]
  isImport?: boolean
  exportedAs?: string[]
  /** An import that may be of this context, and leads nowhere. */
  unresolved?: { file: string; line: number; specifier: string }
  provides?: boolean
  providedBy?: NodePath<Function>[]
  /** It has a read that the tag would track. */
  reads?: boolean
}

export interface SurveyedFile {
  file: string
  sites: Site[]
}

export interface Scope {
  inPlaceHooks: InPlaceHooks
  withUntagged?: boolean
  /** The local names of imports that are known to be contexts. */
  imported?: string[]
}

/**
 * Gives nothing for a file that has nothing to analyse, and throws what the build would throw.
 *
 * @param path What its errors call it.
 */
export function surveyFile(
  file: string,
  scope: Scope,
  sources: Sources,
  path = file,
): SurveyedFile | undefined {
  const bytes = sources.disk.bytesOf(file)
  // Without its zero bytes, ASCII reads alike in every encoding.
  const ascii = bytes.toString('latin1').replaceAll('\0', '')
  const mayHaveContext = scope.withUntagged && isSourceFile(path) && ascii.includes('createContext')
  const hasTag = ascii.includes('@bridged') && mayHaveTag(sources.disk.textOf(file))
  if (!mayHaveContext && !hasTag) {
    const hasMark = ascii.includes('@volatile') && isSourceFile(path)
    // As in a build, a file with only that word is left alone if it cannot be parsed.
    return hasMark && sources.programOf(file) ? { file, sites: [] } : undefined
  }
  if (!isSourceFile(path)) {
    throw new CliError('NOT_SOURCE', SOURCE_EXTENSIONS.map((name) => `.${name}`).join(', '))
  }
  const sites =
    !hasTag && bytes.length > MAX_FILE_BYTES
      ? [untaggable({ name: '(unnamed)', file, line: 1, start: 0 }, 'its file is over 5 MB')]
      : sitesIn(sources.load(file, path), file, scope)
  return sites.length > 0 || hasTag ? { file, sites } : undefined
}

export function sitesIn(parsed: BabelFile, file: string, scope: Scope): Site[] {
  const sites = analyse(parsed, scope).map((analysed) => toSite(analysed, parsed, file))
  if (scope.withUntagged && parsed.code.includes('createContext')) {
    sites.push(...unnamedContexts(parsed, sites, file))
  }
  return sites.sort((a, b) => a.start - b.start)
}

const analyses = new WeakMap<BabelFile, FileAnalysis>()

/** What the file's comments stand on, and all errors in them. It lists elements only beside marks. */
export function analyseOnce(parsed: BabelFile, inPlaceHooks: InPlaceHooks): FileAnalysis {
  if (!analyses.has(parsed))
    analyses.set(
      parsed,
      analyseFile(parsed, { inPlaceHooks, refresh: false }, { onlyIfMarked: true }),
    )
  return analyses.get(parsed)!
}

export function analyse(parsed: BabelFile, scope: Scope): Analysed[] {
  const options = { inPlaceHooks: scope.inPlaceHooks, refresh: false }
  const tagged = analyseOnce(parsed, scope.inPlaceHooks).shared
  if (!scope.withUntagged) return tagged
  const hooks = tagged.filter((found) => 'hook' in found)
  return [...hooks, ...analyseContexts(parsed, options, scope.imported)]
}

function toSite(analysed: Analysed, parsed: BabelFile, file: string): Site {
  const { name, line, keys, advice, markable, deliveries } = analysed.analysis
  const isHook = 'hook' in analysed
  const { path, tags } = isHook ? analysed.hook : analysed.context
  return {
    kind: isHook ? 'hook' : 'context',
    name,
    file,
    line,
    path,
    deliveries,
    start: path.node.start!,
    isTagged: tags.length > 0,
    keys,
    advice: advice.map(({ code, key, message }) => ({ code, key, message })),
    markable: new Map(
      [...markable].map(([key, mark]) => [key, { ...mark, line: lineOf(mark.nodes[0]!) }]),
    ),
    uses: usesByProvider(parsed.path, markable),
    ...(!isHook && usesOf(analysed)),
  }
}

function usesOf({ context, noGain }: AnalysedContext): Partial<Site> {
  const { path, variables, providers, reads, isShared, tags } = context
  const isRead = reads.some(({ form }) => form !== 'plain')
  const handsOn = providers.every(
    ({ path, value }) => path.isJSXElement() && value && wholeValueOf(value) === 'a prop',
  )
  const mayBeSplit =
    noGain && tags.length === 0 && providers.length > 0 && handsOn && (isRead || isShared)
  return {
    isImport: path.isModuleSpecifier(),
    exportedAs: [...variables].flatMap(exportNamesOf),
    provides: providers.length > 0,
    providedBy: providers.flatMap(({ component }) => component ?? []),
    reads: isRead,
    ...(mayBeSplit
      ? { propValues: providers.map(({ value }) => value!.parentPath.parentPath!) }
      : { noGain }),
  }
}

/** Those that a function makes, or that no variable holds. No tag can stand on them. */
function unnamedContexts(parsed: BabelFile, named: Site[], file: string): Site[] {
  const unnamed: Site[] = []
  const offsets = [...parsed.code.matchAll(/createContext/g)].map(({ index }) => index)
  parsed.path.traverse({
    enter(call) {
      if (!offsets.some((offset) => call.node.start! <= offset && offset < call.node.end!))
        return call.skip()
      if (reactCallOf(call.node, call.scope) !== 'createContext') return
      const declarator = call.findParent((path) => path.isVariableDeclarator())?.node
      if (named.some(({ start }) => start === declarator?.start)) return
      const id = declarator && 'id' in declarator ? declarator.id : undefined
      const isDefault = call.getStatementParent()?.isExportDefaultDeclaration()
      const name = id?.type === 'Identifier' ? id.name : isDefault ? 'default' : '(unnamed)'
      const place = { name, file, line: lineOf(call.node), start: call.node.start! }
      unnamed.push(untaggable(place, 'it is not declared as a variable at module level'))
    },
  })
  return unnamed
}

function untaggable(place: Pick<Site, 'name' | 'file' | 'line' | 'start'>, noGain: string): Site {
  const nothing = {
    keys: new Map(),
    advice: [],
    markable: new Map(),
    deliveries: new Map(),
    uses: [],
    path: undefined as never,
  }
  return { ...place, ...nothing, kind: 'context', isTagged: false, noGain }
}
