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
const CLAUSE = String.raw`(?<clause>(?:import|export)\b\s*(?:(?<first>${NAME})\s*(?:,\s*)?)?(?<list>\{[^{}\\]*\}\s*)?)`
const CALL = String.raw`(?<call>import|require|require\.context|import\.meta\.glob\w*(?:<.*>)?)\s*\(${GAP}(?:\[${GAP})?`
const IMPORT = new RegExp(
  String.raw`\b(?:${CLAUSE}?from${GAP}|${CALL})(?<quote>['"\x60])(?<specifier>.+?)\k<quote>(?<plus>\s*\+)?`,
  'gu',
)
const WORD = new RegExp(NAME, 'gu')

export function scanImports(text: string): {
  imports: ScannedImport[]
  computed: ComputedImport[]
} {
  const imports: ScannedImport[] = []
  const computed: ComputedImport[] = []
  let line = 1
  let counted = 0

  for (const { groups, index } of text.matchAll(IMPORT)) {
    const { clause, first, list, call, specifier = '', plus } = groups!
    line += text.slice(counted, index).match(/\r\n?|\n/g)?.length ?? 0
    counted = index

    if (call && (plus || call.includes('.') || specifier.includes('${'))) {
      const parts = specifier.split(/\$?\{.*?\}|[*?]+|\[.*?\]|\(.*?\)/)
      computed.push({ prefix: parts[0]!, suffix: parts.length > 1 ? parts.at(-1)! : '', line })
    } else if (first !== 'type' || !list) {
      const names = clause
        ? [...(first ? ['default'] : []), ...(list?.match(WORD) ?? [])]
        : undefined
      imports.push({ specifier, names, line })
    }
  }
  return { imports, computed }
}
