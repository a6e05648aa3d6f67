/**
 * Tells the code of an MDX, Astro, Vue or Svelte page from its prose and its code samples. Those
 * turn into spaces, so that every line keeps its number.
 */
import { extname } from 'node:path'
import { parse } from '@babel/parser'
import { traverseFast } from '@babel/types'

type Range = [start: number, end: number]

const HTML_COMMENT = '<!--[^]*?-->'
const SCRIPT = String.raw`<script(?:\s(?:"[^"]*"|'[^']*'|[^'">])*)?(?<!/)>(?<code>[^]*?)</script\s*>`
const FRONTMATTER = String.raw`(?<![^])[^<{]*?^---(?<frontmatter>[^]*?)^---`
const DIRECTIVE = String.raw`\s(?:[:@]|v-)[^\s=]*="(?<directive>[^"]*)"`
const EXPRESSION = String.raw`(?<!\\)(?<brace>\{)`

const YAML = String.raw`(?<![^])---$[^]*?^---$`
const FENCE = String.raw`^[ \t>]*(?:(?:[-*+]|\d+\.) +)?(?<fence>\x60{3,}(?!.*\x60)|~{3,})[^]*?^[ \t>]*\k<fence>[\x60~]*[ \t]*$`
const INLINE_CODE = String.raw`(?<![\\\x60])(?<ticks>\x60+)(?!\x60)(?:.|\r?\n(?![ \t]*$))*?(?<!\x60)\k<ticks>(?!\x60)`
const STATEMENT = String.raw`^(?<statement>import|export)(?=[\s{*])`

/** What to look for in each kind of page. A part with none of the groups above is stepped over. */
const PARTS: Record<string, string[]> = {
  '.mdx': [YAML, FENCE, INLINE_CODE, STATEMENT, EXPRESSION],
  '.astro': [FRONTMATTER, HTML_COMMENT, SCRIPT, EXPRESSION],
  '.svelte': [HTML_COMMENT, SCRIPT, EXPRESSION],
  '.vue': [HTML_COMMENT, SCRIPT, DIRECTIVE],
}

/** An expression can import only by a call. */
const IMPORT_CALL = /\b(import|require)\s*[(.]/

/** Any other file is all code. */
export function codeOf(text: string, file: string): string {
  const parts = PARTS[extname(file)]
  if (!parts) return text
  let code = ''
  for (const [start, end] of codeRanges(text, new RegExp(parts.join('|'), 'dgm'))) {
    code += blank(text.slice(code.length, start)) + withoutSamples(text.slice(start, end))
  }
  return code
}

function* codeRanges(text: string, parts: RegExp): Generator<Range> {
  for (let match; (match = parts.exec(text));) {
    const { code, frontmatter, directive, statement, brace } = match.indices!.groups!
    const block = code ?? frontmatter ?? directive
    if (block) yield block
    else if (statement) yield [match.index, (parts.lastIndex = endOfStatements(text, match.index))]
    else if (brace) {
      const end = endOfBraces(text, match.index)
      // A brace in a string can upset the count, so only an expression that parses is stepped over.
      const inside = text.slice(match.index + 1, end - 1)
      const isWhole = parsed(`(${inside})`) ?? parsed(inside)
      if (!isWhole && /<script\b|^(import|export)\s/m.test(inside)) continue
      parts.lastIndex = end
      if (IMPORT_CALL.test(inside)) yield [match.index + 1, end - 1]
    }
  }
}

/** As in MDX, they end at the first empty line before which they are complete. */
function endOfStatements(text: string, start: number): number {
  const ends = [...text.slice(start).matchAll(/\n[ \t\r]*\n|$/g)].map(({ index }) => start + index)
  return ends.find((end) => parsed(text.slice(start, end))) ?? ends[0]!
}

function endOfBraces(text: string, start: number): number {
  let depth = 0
  for (let index = start; index < text.length; index++) {
    if (text[index] === '{') depth++
    else if (text[index] === '}' && --depth === 0) return index + 1
  }
  return start + 1
}

/** Blanks comments, JSX text, and strings that quote an import. Code that does not parse stays. */
function withoutSamples(code: string): string {
  const ast = parsed(code)
  if (!ast) return code
  const samples: { start?: number | null; end?: number | null }[] = [...(ast.comments ?? [])]
  traverseFast(ast, (node) => {
    const isText = ['StringLiteral', 'DirectiveLiteral', 'TemplateElement', 'JSXText']
    if (isText.includes(node.type) && SAMPLE.test(code.slice(node.start!, node.end!))) {
      samples.push(node)
    }
  })
  return samples.reduce<string>(
    (rest, { start, end }) =>
      rest.slice(0, start!) + blank(rest.slice(start!, end!)) + rest.slice(end!),
    code,
  )
}

const SAMPLE = /\b(from\s+['"\\]|(import|require)\s*\(|import\.meta\.)/

function parsed(code: string): ReturnType<typeof parse> | undefined {
  try {
    return parse(code, {
      sourceType: 'module',
      plugins: ['typescript', 'jsx'],
      errorRecovery: true,
    })
  } catch {
    return undefined
  }
}

const blank = (text: string): string => text.replace(/[^\r\n]/g, ' ')
