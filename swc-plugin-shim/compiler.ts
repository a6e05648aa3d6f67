// The part of the adapters that needs Babel. It is built apart, as `#compiler`, and loaded late.
import { createRequire } from 'node:module'
import type { BabelFile, PluginObj } from '@babel/core'
import { generate, type GeneratorOptions } from '@babel/generator'
import * as t from '@babel/types'
import { compile } from '../babel-plugin/compile'
import type { Options } from '../babel-plugin/options'
import { refusingDeepNesting } from '../babel-plugin/source-file'
import { REGISTER, SIGNATURE } from './fast-refresh'
import { takeCommentedMap } from './input-map'
import type { Compiled, Job, SourceMap } from './job'

const load = createRequire(import.meta.url)

/** Null where the word was only in a string or a sentence. */
export function run(job: Job, options: Options & { refresh: boolean }): Compiled | null {
  const { code, filename, language, inputMap, mapName = filename } = job
  const compiled = compile(code, filename, options, language)
  if (!compiled) return null
  const { file, analysis } = compiled
  const { ast } = file

  return refusingDeepNesting(filename, () => {
    const refreshRuntime =
      options.refresh && analysis.shared.length > 0 ? job.refreshRuntime : undefined
    if (refreshRuntime) addFastRefresh(file)

    const settings = {
      compact: false,
      importAttributesKeyword: attributesKeyword(ast),
      sourceMaps: !job.skipsMap,
      sourceFileName: mapName,
      inputSourceMap: inputMap === true ? takeCommentedMap(ast, filename) : inputMap || undefined,
    }
    const output = generate(ast, settings as GeneratorOptions, code)
    const map = (output.map as SourceMap | null) ?? {
      version: 3,
      sources: [],
      names: [],
      mappings: '',
    }
    // At the end, the runtime moves nothing that the map describes.
    return { code: output.code + (refreshRuntime ?? ''), map }
  })
}

/** Runs React's own transform, which registers components and records the hooks that they call. */
function addFastRefresh({ ast, path }: BabelFile): void {
  const reactRefresh: (api: object, options: object) => PluginObj = load('react-refresh/babel')
  const { visitor } = reactRefresh({ types: t }, { refreshReg: REGISTER, refreshSig: SIGNATURE })
  path.scope.crawl()
  load('@babel/traverse').default(ast, visitor)
}

/** Left to itself, Babel prints `assert { type }` as `with { type }`, and a warning. */
function attributesKeyword({ program }: t.File): 'assert' | 'with' {
  return program.body.some(({ extra }) => extra?.deprecatedAssertSyntax) ? 'assert' : 'with'
}
