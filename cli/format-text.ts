/**
 * The report for people.
 *
 *     useDraft  src/draft.ts:4
 *       method    clear → closes over nothing that changes
 *       tracked   submit → send → text, state on line 5
 */
import type { KeyReport, Kind } from '../babel-plugin/analyse'
import type { ExplainedFile, ExplainedHook } from './explain-file'
import { type Colour, type Style, printable, printableBlock, wrap } from './terminal'

const COLOURS: Record<Kind, Colour> = { method: 'green', tracked: 'cyan', volatile: 'yellow' }

const LABEL_WIDTH = 'volatile'.length
const MARGIN = ' '.repeat(2 + LABEL_WIDTH + 2)
const MIN_WIDTH = 30

export function formatFile({ file, hooks, code }: ExplainedFile, style: Style): string {
  const blocks = hooks.map((hook) => formatHook(file, hook, style))
  if (code !== undefined) {
    blocks.push(`${style.dim(`// ${printable(file)}, compiled`)}\n${printableBlock(code)}`)
  }
  return blocks.map((block) => `${block}\n\n`).join('')
}

function formatHook(
  file: string,
  { name, line, keys, hints }: ExplainedHook,
  style: Style,
): string {
  const lines = [`${style.bold(printable(name))}  ${style.dim(`${printable(file)}:${line}`)}`]
  for (const [key, report] of keys) lines.push(formatKey(printable(key), report, style))
  if (keys.size === 0) lines.push(`  ${style.dim('Its result has no keys.')}`)
  if (hints.length > 0) lines.push('')
  for (const hint of hints) {
    lines.push(row(style.magenta('hint'.padEnd(LABEL_WIDTH)), fit(printable(hint), style)))
  }
  return lines.join('\n')
}

/** A reason is one or more chains that start at the key: `a → b, state; a → c, a parameter`. */
function formatKey(key: string, { kind, reason }: KeyReport, style: Style): string {
  const start = `${key} → `
  const chains = printable(reason)
    .replaceAll(`; ${start}`, () => `\n${start}`)
    .split('\n')
  const lines = chains.flatMap((chain, index) => {
    const [first = '', ...rest] = fit(chain, style, '  ')
    const paint = index === 0 ? style.bold : style.dim
    return [first.replace(key, paint), ...rest].map((line) => line.replaceAll('→', style.dim('→')))
  })
  return row(style[COLOURS[kind]](kind.padEnd(LABEL_WIDTH)), lines)
}

const row = (label: string, lines: string[]): string => `  ${label}  ${lines.join(`\n${MARGIN}`)}`

function fit(text: string, { columns }: Style, indent = ''): string[] {
  const width = Math.max(MIN_WIDTH, columns - MARGIN.length - indent.length)
  return wrap(text, width).map((line, index) => (index === 0 ? line : indent + line))
}

export function formatSummary(
  files: ExplainedFile[],
  searched: number,
  problems: number,
  style: Style,
): string {
  if (files.length === 0) return `No @bridged hook in ${count(searched, 'file')}.\n`
  const hooks = files.reduce((sum, { hooks }) => sum + hooks.length, 0)
  const errors = problems > 0 ? `, and ${count(problems, 'error')}` : ''
  return `${style.dim(`${count(hooks, 'hook')} in ${count(files.length, 'file')}${errors}.`)}\n`
}

const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`
