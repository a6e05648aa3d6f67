import type { BabelFile, NodePath } from '@babel/core'
import type * as t from '@babel/types'
import { type Analysis, createAnalyser } from './analyse'
import { type AnalysedComponent, type Wanted, analyseEach } from './analyse-component'
import { type AnalysedContext, analyseContext } from './analyse-context'
import { MAX_FILE_BYTES, SourceError, fileError } from './errors'
import { contains, nameOf as nameOfFunction } from './find/components'
import { type Context, findContexts, importedContext, isUsed } from './find/contexts'
import { functionAt } from './find/function-at'
import type { Hook } from './find/hooks'
import { Marks, endsALine } from './find/marks'
import type { Component } from './find/tagged-components'
import { findTagged, isContext } from './find/tags'
import { pathTo } from './find/targets'
import { type Volatile, callsHook, volatileAt } from './find/volatile'
import { hasOurComments } from './find/words'
import type { Options } from './options'

export type { AnalysedComponent, AnalysedContext }

export interface AnalysedHook {
  hook: Hook
  analysis: Analysis
}

export type Analysed = AnalysedHook | AnalysedContext

export interface FileAnalysis {
  shared: Analysed[]
  components: AnalysedComponent[]
  volatile: Volatile[]
  /**
   * The `@volatile` comments that are on no component or hook, in a file without a tag. The word may
   * mean something else there, so they are no error.
   */
  ignored: t.Comment[]
}

/** Finds and analyses all that a file's comments stand on, and changes nothing. */
export function analyseFile(file: BabelFile, options: Options, wanted?: Wanted): FileAnalysis {
  return explainingErrors(file, () => {
    const analysis: FileAnalysis = { shared: [], components: [], volatile: [], ignored: [] }
    if (!hasOurComments(file.ast)) return analysis
    const { shared: tagged, components } = findTagged(file)
    const hasTags = tagged.length + components.length > 0
    const unused = tagged.filter(isContext).find((context) => !isUsed(context))
    if (unused) throw new SourceError('UNUSED_CONTEXT', unused.tags[0]!, unused.name)
    const marks = marksIn(file, tagged, components)
    if (hasTags) {
      refuseLargeFile(file)
      const analyse = createAnalyser(file.path, marks, options)
      analysis.shared = tagged.map((found) =>
        isContext(found)
          ? analyseContext(found, analyse)
          : { hook: found, analysis: analyse(found) },
      )
      analysis.components = analyseEach(components, file, marks, options, wanted)
      analysis.volatile = readersAmong(marks, components, file)
    }

    for (const { word, comment, chain } of marks.leftOver()) {
      const isAhead = word === 'volatile' && chain && !endsALine(comment, chain[0], chain[1]!)
      const volatile = isAhead && volatileAt(pathTo(file.path, chain), comment)
      if (volatile) analysis.volatile.push(volatile)
      else if (hasTags) throw new SourceError('MISPLACED_MARK', comment, word)
      else if (word === 'volatile') analysis.ignored.push(comment)
    }
    return analysis
  })
}

/**
 * Analyses the tagged contexts, and all others at module level as if they had the tag.
 *
 * @param imported The local names of the imports that are known to be contexts.
 */
export function analyseContexts(
  file: BabelFile,
  options: Options,
  imported: string[] = [],
): AnalysedContext[] {
  return explainingErrors(file, () => {
    const { shared: tagged } = findTagged(file)
    const declarations = new Set<t.Node>(tagged.map(({ path }) => path.node))
    const untagged = [
      ...findContexts(file.path),
      ...imported.map((name) => importedContext(file.scope.getBinding(name)!)),
    ].filter(({ path }) => !declarations.has(path.node))
    const contexts = [...tagged.filter(isContext), ...untagged]
    if (contexts.length === 0) return []
    refuseLargeFile(file)
    const analyse = createAnalyser(file.path, marksIn(file, [...tagged, ...untagged]), options)
    return contexts
      .sort((a, b) => a.path.node.start! - b.path.node.start!)
      .map((context) => analyseContext(context, analyse))
  })
}

/**
 * Analyses these functions as if they were components with the tag. Those that have it keep it.
 *
 * @param isWanted By name, the elements that must be in the report. By default, all.
 */
export function analyseComponents(
  file: BabelFile,
  options: Options,
  paths: NodePath<t.Function>[],
  isWanted?: (name: string) => boolean,
): AnalysedComponent[] {
  return explainingErrors(file, () => {
    if (paths.length === 0) return []
    refuseLargeFile(file)
    const { shared, components: tagged } = findTagged(file)
    const components = paths.map(
      (path) =>
        tagged.find((component) => component.path.node === path.node) ?? {
          name: nameOfFunction(path) ?? 'default',
          path,
          tags: [],
        },
    )
    return analyseEach(components, file, marksIn(file, shared, components), options, {
      names: isWanted,
    })
  })
}

/** In a tagged component, `@volatile` on a function that calls a hook marks a reader as well as a value. */
function readersAmong(marks: Marks, components: Component[], file: BabelFile): Volatile[] {
  return marks.taken().flatMap(({ word, chain, comment }) => {
    if (word !== 'volatile' || !components.some(({ path }) => chain!.includes(path.node))) return []
    const path = functionAt(pathTo(file.path, chain!))
    return path.isFunction() && contains(path.node.body, callsHook) ? { path, comment } : []
  })
}

function refuseLargeFile(file: BabelFile): void {
  const bytes = Buffer.byteLength(file.code ?? '')
  if (bytes > MAX_FILE_BYTES) throw fileError('FILE_TOO_LARGE', nameOf(file))
}

function marksIn(file: BabelFile, found: (Hook | Context)[], components: Component[] = []): Marks {
  const functions = found.flatMap((item) =>
    isContext(item) ? item.providers.flatMap(({ component }) => component ?? []) : [item.path],
  )
  return new Marks(
    file,
    new Set([...functions, ...components.map(({ path }) => path)].map(({ node }) => node)),
  )
}

function explainingErrors<Result>(file: BabelFile, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    if (error instanceof RangeError) throw fileError('TOO_DEEP', nameOf(file))
    if (error instanceof SourceError) addCodeFrame(error, file)
    throw error
  }
}

const nameOf = (file: BabelFile): string => file.opts.filename ?? 'unknown file'

function addCodeFrame(error: SourceError, file: BabelFile): void {
  if (!error.loc) return
  const { line, column } = error.loc
  const place = { loc: { start: error.loc, end: error.loc } } as t.Node
  const message = `${error.message} (${line}:${column + 1})`
  error.message = file.hub.buildError(place, message, SyntaxError).message
}
