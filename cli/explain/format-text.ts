/**
 * The report for people.
 *
 *     useDraft  src/draft.ts:4
 *       method    clear → closes over nothing that changes
 *       tracked   submit → send → text, state on line 5
 */
import type { KeyReport } from '../../babel-plugin/analyse'
import { COLOURS, count, countKinds, fit, heading, row } from '../output/layout'
import { type Style, printable, printableBlock } from '../output/terminal'
import type { ExplainedFile, ExplainedHook } from './types'

export function formatFile(
  { file, hooks, components = [], code }: ExplainedFile,
  style: Style,
): string {
  const blocks = hooks.map((hook) => formatHook(file, hook, style))
  blocks.push(...components.map((component) => formatComponent(file, component, style)))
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
  const lines = [heading(name, `${file}:${line}`, style)]
  for (const [key, report] of keys) lines.push(formatKey(printable(key), report, style))
  if (keys.size === 0) lines.push(`  ${style.dim('Its result has no keys.')}`)
  if (hints.length > 0) lines.push('')
  for (const hint of hints) lines.push(row('hint', style.magenta, fit(hint, style)))
  return lines.join('\n')
}

/** A DOM element costs little, so only those of components are listed. */
function formatComponent(
  file: string,
  { name, line, elements }: NonNullable<ExplainedFile['components']>[0],
  style: Style,
): string {
  const lines = [heading(name, `${file}:${line}`, style)]
  for (const element of elements.filter(({ name }) => !/^[a-z][\w-]*$/.test(name))) {
    lines.push(`  ${printable(`<${element.name}>`)}  ${style.dim(`line ${element.line}`)}`)
    for (const prop of element.props) lines.push(formatKey(printable(prop.name), prop, style))
  }
  return lines.join('\n')
}

/** A reason is one or more chains that start at the key: `a → b, state; a → c, a parameter`. */
function formatKey(
  key: string,
  { kind, reason }: Pick<KeyReport, 'kind' | 'reason'>,
  style: Style,
): string {
  const start = `${key} → `
  const chains = printable(reason)
    .replaceAll(`; ${start}`, () => `\n${start}`)
    .split('\n')
  const lines = chains.flatMap((chain, index) => {
    const [first = '', ...rest] = fit(chain, style, '  ')
    const paint = index === 0 ? style.bold : style.dim
    return [first.replace(key, paint), ...rest].map((line) => line.replaceAll('→', style.dim('→')))
  })
  return row(kind, style[COLOURS[kind]], lines)
}

export function formatSummary(
  files: ExplainedFile[],
  searched: number,
  problems: number,
  style: Style,
): string {
  if (files.length === 0) return `No @bridged hook in ${count(searched, 'file')}.\n`
  const found = countKinds(
    files.flatMap(({ hooks, components = [] }) => [
      ...hooks,
      ...components.map(() => ({ kind: 'component' })),
    ]),
  )
  const errors = problems > 0 ? `, and ${count(problems, 'error')}` : ''
  return `${style.dim(`${found} in ${count(files.length, 'file')}${errors}.`)}\n`
}
