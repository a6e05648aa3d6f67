import { type BabelFile, transformSync } from '@babel/core'
import type { Analysis } from '../babel-plugin/analyse'
import { analyseFile } from '../babel-plugin/analyse-file'
import type { Options } from '../babel-plugin/options'

/** The analysis of each annotated hook in some TSX. */
export function analyseSource(source: string, options: Options = {}): Analysis[] {
  let analyses: Analysis[] = []
  const pre = (file: BabelFile): void => {
    analyses = analyseFile(file, options).shared.map(({ analysis }) => analysis)
  }
  transformSync(source, {
    configFile: false,
    babelrc: false,
    code: false,
    parserOpts: { plugins: ['typescript', 'jsx'] },
    plugins: [{ pre, visitor: {} }],
  })
  return analyses
}
