import type { BabelFile } from '@babel/core'
import { parseTree, toBabelFile } from '../../babel-plugin/source-file-tree'
import { refusingDeepNesting } from '../../babel-plugin/source-file'
import { CliError } from '../errors'
import { indexFile } from '../syntax'

/** A file with its scopes, to read and not to edit. It is parsed as the build's adapters parse it. */
export function parse(text: string, file: string): BabelFile {
  try {
    return refusingDeepNesting(file, () =>
      toBabelFile(parseTree(text, file), text, file, indexFile),
    )
  } catch (error) {
    if ((error as CliError).code !== 'BRIDGED_ENCODING') throw error
    // Which code page it is cannot be told from the bytes, and a guess would misspell names.
    const line = 1 + text.split(/\r\n?|\n/).findIndex((line) => line.includes('\uFFFD'))
    throw new CliError('ENCODING', 'This line is in an encoding other than UTF-8', { line })
  }
}
