import type { BabelFile } from '@babel/core'
import { analyseFile } from '../../babel-plugin/analyse-file'
import { rewriteFile } from '../../babel-plugin/rewrite'
import { refusingDeepNesting } from '../../babel-plugin/source-file'
import type { InPlaceHooks } from '../arguments'
import { parse } from './parse'

/** The tree that a production build makes of a file. It throws what that build would throw. */
export function compile(text: string, filename: string, inPlaceHooks: InPlaceHooks): BabelFile {
  const file = parse(text.replace(/\r\n?/g, '\n'), filename)
  refusingDeepNesting(filename, () =>
    rewriteFile(file, analyseFile(file, { inPlaceHooks }), {
      importSource: undefined,
      refresh: false,
    }),
  )
  return file
}
