/** Runs the build's own analysis on one file. */
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import * as babel from '@babel/core'
import plugin from '../babel-plugin'
import type { Analysis } from '../babel-plugin/analyse'
import { analyseFile } from '../babel-plugin/analyse-file'
import {
  SOURCE_EXTENSIONS,
  WITHOUT_CONFIG,
  parseSourceFile,
  refusingDeepNesting,
} from '../babel-plugin/source-file'
import type { Explain } from './arguments'
import { decodeIfTagged } from './decode'
import { isSourceFile } from './find-files'

/** An analysis without its syntax nodes, which would keep every file's tree in memory. */
export type ExplainedHook = Omit<Analysis, 'branches'>

export interface ExplainedFile {
  file: string
  hooks: ExplainedHook[]
  code?: string
}

/** Gives nothing for a file with no annotated hook, and throws what the build would throw. */
export function explainFile(
  file: string,
  cwd: string,
  { code, inPlaceHooks }: Pick<Explain, 'code' | 'inPlaceHooks'>,
): ExplainedFile | undefined {
  const filename = resolve(cwd, file)
  const source = decodeIfTagged(readFileSync(filename))
  if (source === undefined) return
  if (!isSourceFile(file)) {
    const extensions = SOURCE_EXTENSIONS.map((extension) => `.${extension}`).join(', ')
    throw new Error(`This file has a @bridged tag, but only these are compiled: ${extensions}.`)
  }

  const options = { inPlaceHooks, refresh: false }
  const hooks: ExplainedHook[] = []
  function pre(parsed: babel.BabelFile): void {
    for (const { analysis } of analyseFile(parsed, options)) {
      const { name, line, keys, hints } = analysis
      hooks.push({ name, line, keys, hints })
    }
  }

  const ast = parseSourceFile(babel, source, filename)
  const output = refusingDeepNesting(filename, () =>
    babel.transformFromAstSync(ast, source, {
      ...WITHOUT_CONFIG,
      filename,
      plugins: [{ pre, visitor: {} }, ...(code ? [[plugin, options]] : [])],
      code,
      cloneInputAst: false,
      compact: false,
      // Babel takes a boolean too, which its types leave out.
      inputSourceMap: false as never,
    }),
  )
  return hooks.length > 0 ? { file, hooks, code: output?.code ?? undefined } : undefined
}
