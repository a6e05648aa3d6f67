/**
 * Lists what a file may import, without parsing it. It can find too much, such as an import in a
 * comment, and a file is parsed before anything is concluded from it.
 */

export interface ScannedImport {
  specifier: string
  /** The exports that it may take. Absent where it may take any. */
  names?: string[]
  line: number
}

/** `import(`./pages/${name}.tsx`)`, `import.meta.glob('./pages/*.tsx')`, `require.context('./pages')` */
export interface ComputedImport {
  prefix: string
  suffix: string
  line: number
}

const GAP = String.raw`(?:\s|/\*[^*]*\*+(?:[^/*][^*]*\*+)*/|//.*[\r\n])*`
const NAME = String.raw`[\p{ID_Continue}$]+`
const CLAUSE = String.raw`(?<clause>(?:import|export)\b\s*(?:(?<first>${NAME})\s*(?<comma>,\s*)?)?(?<list>\{[^{}\\]*\}\s*)?)`
const CALL = String.raw`(?<call>import|require|require\.context|import\.meta\.glob\w*(?:<.*>)?)\s*\(${GAP}`
const STRING = String.raw`(?<quote>['"\x60])(?<specifier>.+?)\k<quote>`
// A specifier is only looked ahead at, so that a stray quote in a comment swallows no import.
const IMPORT = new RegExp(
  String.raw`\b(?:${CLAUSE}?from${GAP}|${CALL})(?=${STRING}(?<plus>\s*\+)?|(?<array>\[(?:${GAP}(?:'.*?'|".*?"|\x60.*?\x60|,))*)|(?<variable>[\p{ID_Start}$_]))`,
  'dgu',
)
const STRINGS = new RegExp(STRING, 'gu')
const PATHS = /(['"`])(?<specifier>[^\s'"`]*\/[^\s'"`]*)\1/g
const WORD = new RegExp(NAME, 'gu')

export interface Scan {
  imports: ScannedImport[]
  computed: ComputedImport[]
  /** In a file with an `import(path)`, the other strings that `path` may hold. */
  indirect: ScannedImport[]
}

export function scanImports(text: string): Scan {
  const imports: ScannedImport[] = []
  const computed: ComputedImport[] = []
  const specifierStarts = new Set<number | undefined>()
  let lineOfVariable: number | undefined
  let line = 1
  let counted = 0

  for (const { groups, index, indices } of text.matchAll(IMPORT)) {
    const { clause, first, comma, list, call, quote, specifier, plus, array } = groups!
    // Only a call takes a template, so this is a sentence: from `OPEN` to `PAID`.
    if (quote === '`' && !call) continue
    line += text.slice(counted, index).match(/\r\n?|\n/g)?.length ?? 0
    counted = index
    specifierStarts.add(indices!.groups!.quote?.[0])

    if (specifier === undefined) {
      if (!call) continue
      if (!array) lineOfVariable ??= line
      for (const pattern of array?.matchAll(STRINGS) ?? []) {
        computed.push(toComputed(pattern.groups!.specifier!, line))
      }
    } else if (call && (plus || call.includes('.') || specifier.includes('${'))) {
      computed.push(toComputed(specifier, line))
    } else if (first !== 'type' || comma || !list) {
      const names = clause
        ? [...(first ? ['default'] : []), ...(list?.match(WORD) ?? [])]
        : undefined
      imports.push({ specifier, names, line })
    }
  }

  const indirect = (lineOfVariable ? [...text.matchAll(PATHS)] : [])
    .filter(({ index }) => !specifierStarts.has(index))
    .map(({ groups }) => ({ specifier: groups!.specifier!, line: lineOfVariable! }))
  return { imports, computed: computed.filter(({ prefix }) => !prefix.startsWith('!')), indirect }
}

function toComputed(pattern: string, line: number): ComputedImport {
  const parts = pattern.split(/\$?\{.*?\}|[*?]+|\[.*?\]|\(.*?\)/)
  return { prefix: parts[0]!, suffix: parts.length > 1 ? parts.at(-1)! : '', line }
}
