import type { BabelFile } from '@babel/core'
import type { Node } from '@babel/types'
import { type Analysis, createAnalyser } from './analyse'
import { MAX_FILE_BYTES, SourceError, fileError } from './errors'
import { type Hook, findHooks } from './find/hooks'
import { Marks } from './find/marks'
import type { Options } from './options'

export interface AnalysedHook {
  hook: Hook
  analysis: Analysis
}

/** Finds and analyses a file's annotated hooks, and changes nothing. */
export function analyseFile(file: BabelFile, options: Options): AnalysedHook[] {
  const filename = file.opts.filename ?? 'unknown file'
  try {
    const hooks = findHooks(file)
    if (hooks.length === 0) return []
    if (Buffer.byteLength(file.code ?? '') > MAX_FILE_BYTES) {
      throw fileError('FILE_TOO_LARGE', filename)
    }
    const marks = new Marks(file.ast, hooks)
    const analyse = createAnalyser(file.path, marks, options)
    const analysed = hooks.map((hook) => ({ hook, analysis: analyse(hook) }))
    marks.assertAllUsed()
    return analysed
  } catch (error) {
    if (error instanceof RangeError) throw fileError('TOO_DEEP', filename)
    if (error instanceof SourceError) addCodeFrame(error, file)
    throw error
  }
}

function addCodeFrame(error: SourceError, file: BabelFile): void {
  if (!error.loc) return
  const { line, column } = error.loc
  const place = { loc: { start: error.loc, end: error.loc } } as Node
  const message = `${error.message} (${line}:${column + 1})`
  error.message = file.hub.buildError(place, message, SyntaxError).message
}
