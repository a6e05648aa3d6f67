/** Parses, analyses and rewrites a file for which no Babel is running: for the adapters and the commands. */
import type { BabelFile } from '@babel/core'
import { type FileAnalysis, analyseFile } from './analyse-file'
import type { Options } from './options'
import { rewriteFile } from './rewrite'
import { type Language, refusingDeepNesting } from './source-file'
import { parseCommented } from './source-file-tree'

/** Nothing where the word was only in a string or a sentence. It throws what a build would throw. */
export function compile(
  code: string,
  filename: string,
  options: Options,
  language?: Language,
): { file: BabelFile; analysis: FileAnalysis } | undefined {
  const file = parseCommented(code, filename, language)
  if (!file) return
  return refusingDeepNesting(filename, () => {
    const { importSource, refresh = false } = options
    const analysis = analyseFile(file, options)
    const { shared, components, volatile } = analysis
    if (shared.length + components.length + volatile.length === 0) return
    rewriteFile(file, analysis, { importSource, refresh })
    return { file, analysis }
  })
}
