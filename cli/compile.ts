import * as babel from '@babel/core'
import plugin from '../babel-plugin'
import { WITHOUT_CONFIG, refusingDeepNesting } from '../babel-plugin/source-file'
import { parseTree } from '../babel-plugin/source-file-tree'
import type { InPlaceHooks } from './arguments'

/** What a production build makes of a file. It throws what that build would throw. */
export function compile(text: string, filename: string, inPlaceHooks: InPlaceHooks): string {
  const source = text.replace(/\r\n?/g, '\n')
  return refusingDeepNesting(filename, () =>
    babel.transformFromAstSync(parseTree(source, filename), source, {
      ...WITHOUT_CONFIG,
      filename,
      plugins: [[plugin, { inPlaceHooks, refresh: false }]],
      cloneInputAst: false,
      compact: false,
      // Babel takes a boolean too, which its types leave out.
      inputSourceMap: false as never,
    }),
  )!.code!
}
