/** Runs the build's own analysis on one file, and keeps none of its syntax tree. */
import { readFileSync, realpathSync } from 'node:fs'
import type { BabelFile } from '@babel/core'
import type { Analysis, Hint, Markable } from '../babel-plugin/analyse'
import { type Analysed, analyseContexts, analyseFile } from '../babel-plugin/analyse-file'
import { MAX_FILE_BYTES } from '../babel-plugin/errors'
import type { Context } from '../babel-plugin/find/contexts'
import { reactCallOf } from '../babel-plugin/find/imports'
import { SOURCE_EXTENSIONS, mayHaveTag } from '../babel-plugin/source-file'
import { lineOf } from '../babel-plugin/syntax'
import type { InPlaceHooks } from './arguments'
import { decode } from './decode'
import { CliError } from './errors'
import { isSourceFile } from './find-files'
import { parse } from './parse'
import { exportNamesOf } from './readers/modules'
import { type Origin, originOf } from './readers/origins'
import { usesByProvider } from './readers/provider'
import type { Use } from './readers/types'

/** A place for a tag, analysed as if it had one: a hook, a context's declaration, or its import. */
export interface Site extends Pick<Analysis, 'name' | 'line' | 'keys'> {
  kind: 'hook' | 'context'
  /** A real path. */
  file: string
  start: number
  isTagged: boolean
  advice: Pick<Hint, 'code' | 'key' | 'message'>[]
  markable: Map<string, Omit<Markable, 'nodes'> & { line: number; origin?: Origin }>
  /** What its provider does that bears on a mark. */
  uses: Use[]
  /** Why a tag changes nothing, as far as this file tells. */
  noGain?: string
  isImport?: boolean
  exportedAs?: string[]
  /** An import that may be of this context, and leads nowhere. */
  unresolved?: { file: string; line: number; specifier: string }
  provides?: boolean
  /** It has a read that the tag would track. */
  reads?: boolean
}

export interface SurveyedFile {
  file: string
  bytes: Buffer
  sites: Site[]
}

export interface Scope {
  inPlaceHooks: InPlaceHooks
  withUntagged?: boolean
  /** The local names of imports that are known to be contexts. */
  imported?: string[]
}

/** Gives nothing for a file that has nothing to analyse, and throws what the build would throw. */
export function surveyFile(path: string, scope: Scope): SurveyedFile | undefined {
  const bytes = readFileSync(path)
  // Without its zero bytes, ASCII reads alike in every encoding.
  const ascii = bytes.toString('latin1').replaceAll('\0', '')
  const mayHaveContext = scope.withUntagged && isSourceFile(path) && ascii.includes('createContext')
  const hasTag = ascii.includes('@bridged') && mayHaveTag(decode(bytes))
  if (!mayHaveContext && !hasTag) return
  if (!isSourceFile(path)) {
    throw new CliError('NOT_SOURCE', SOURCE_EXTENSIONS.map((name) => `.${name}`).join(', '))
  }
  const file = realpathSync(path)
  const sites =
    !hasTag && bytes.length > MAX_FILE_BYTES
      ? [untaggable({ name: '(unnamed)', file, line: 1, start: 0 }, 'its file is over 5 MB')]
      : sitesIn(parse(decode(bytes), path), file, scope)
  return sites.length > 0 ? { file, bytes, sites } : undefined
}

export function sitesIn(parsed: BabelFile, file: string, scope: Scope): Site[] {
  const sites = analyse(parsed, scope).map((analysed) => toSite(analysed, parsed, file))
  if (scope.withUntagged && parsed.code.includes('createContext')) {
    sites.push(...unnamedContexts(parsed, sites, file))
  }
  return sites.sort((a, b) => a.start - b.start)
}

export function analyse(parsed: BabelFile, scope: Scope): Analysed[] {
  const options = { inPlaceHooks: scope.inPlaceHooks, refresh: false }
  const tagged = analyseFile(parsed, options).shared
  if (!scope.withUntagged) return tagged
  const hooks = tagged.filter((found) => 'hook' in found)
  return [...hooks, ...analyseContexts(parsed, options, scope.imported)]
}

function toSite(analysed: Analysed, parsed: BabelFile, file: string): Site {
  const { name, line, keys, advice, markable } = analysed.analysis
  const isHook = 'hook' in analysed
  const { path, tags } = isHook ? analysed.hook : analysed.context
  return {
    kind: isHook ? 'hook' : 'context',
    name,
    file,
    line,
    start: path.node.start!,
    isTagged: tags.length > 0,
    keys,
    advice: advice.map(({ code, key, message }) => ({ code, key, message })),
    markable: new Map(
      [...markable].map(([key, { nodes, ...rest }]) => {
        const origin = rest.isFunction || nodes[1] ? undefined : originOf(nodes[0]!, parsed.path)
        return [key, { ...rest, line: lineOf(nodes[0]!), origin }]
      }),
    ),
    uses: usesByProvider(parsed.path, markable, file),
    ...(!isHook && { noGain: analysed.noGain, ...usesOf(analysed.context) }),
  }
}

const usesOf = ({ path, binding, providers, reads }: Context): Partial<Site> => ({
  isImport: path.isModuleSpecifier(),
  exportedAs: exportNamesOf(binding),
  provides: providers.length > 0,
  reads: reads.some(({ form }) => form !== 'plain'),
})

/** Those that a function makes, or that no variable holds. No tag can stand on them. */
function unnamedContexts(parsed: BabelFile, named: Site[], file: string): Site[] {
  const unnamed: Site[] = []
  parsed.path.traverse({
    CallExpression(call) {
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
  const nothing = { keys: new Map(), advice: [], markable: new Map(), uses: [] }
  return { ...place, ...nothing, kind: 'context', isTagged: false, noGain }
}
