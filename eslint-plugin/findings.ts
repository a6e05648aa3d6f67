// Runs the build's own analysis on a file's text. It is built apart, as `#findings`, and loaded late.
import type { Hint } from '../babel-plugin/analyse'
import { type Analysed, analyseFile } from '../babel-plugin/analyse-file'
import { IGNORED_MARK } from '../babel-plugin/errors'
import type { Options } from '../babel-plugin/options'
import { refusingDeepNesting } from '../babel-plugin/source-file'
import { parseCommented } from '../babel-plugin/source-file-tree'

interface Position {
  line: number
  column: number
}

export interface Finding {
  message: string
  loc: Position | { start: Position; end: Position }
  edit?: Hint['edit']
}

export interface Findings {
  errors: Finding[]
  hints: Finding[]
}

/** The others depend on how readers in other files use a key, which `bridged adopt` finds out. */
const JUSTIFIED_BY_ONE_FILE: Hint['code'][] = ['omitted-dependency', 'volatile']

/** Parses the text anew, so that the findings are the same under every parser of ESLint's. */
export function findingsOf(code: string, filename: string, options: Options): Findings {
  try {
    const file = parseCommented(code, filename)
    if (!file) return { errors: [], hints: [] }
    const { shared, ignored } = refusingDeepNesting(filename, () => analyseFile(file, options))
    const hints: Finding[] = [
      ...shared
        .flatMap(hintsOf)
        .map(({ message, node, edit }) => ({ message, loc: node.loc!, edit })),
      ...ignored.map(({ loc }) => ({ message: IGNORED_MARK, loc: loc! })),
    ]
    return { errors: [], hints: withoutRepeats(hints) }
  } catch (error) {
    if (!String((error as { code?: unknown }).code).startsWith('BRIDGED_')) throw error
    return { errors: [toFinding(error as Error, filename)], hints: [] }
  }
}

function hintsOf(analysed: Analysed): Hint[] {
  const { advice } = analysed.analysis
  // A context whose tag gains nothing has one hint, which says why.
  if ('context' in analysed && analysed.noGain) return advice
  return advice.filter((hint) => JUSTIFIED_BY_ONE_FILE.includes(hint.code))
}

/** Two contexts that one component provides can share a function, and so a hint. */
function withoutRepeats(hints: Finding[]): Finding[] {
  const byText = new Map(hints.map((hint) => [JSON.stringify([hint.message, hint.loc]), hint]))
  return [...byText.values()]
}

/** ESLint shows the file, the place and the code itself. */
function toFinding(error: Error & { loc?: Position }, filename: string): Finding {
  const [firstLine] = error.message.replace(`${filename}: `, '').split('\n')
  return {
    message: firstLine!.replace(/ \(\d+:\d+\)$/, ''),
    loc: error.loc ?? { line: 1, column: 0 },
  }
}
