// The report for people. With `--verbose`, each tagged context has a block:
//
//     CartContext  src/cart.tsx:4
//       add       /* @bridged */
//       readers   Badge, Row, Total
//       tracked   items → read by 2; a change spares 1 of 3 readers
//       method    add → add /* @method */, since only handlers use it: …
import { COLOURS, count, fit, heading, row } from '../output/layout'
import { type Style, printable } from '../output/terminal'
import { formatLists } from './format-summary'
import { MARK, TAG, VOLATILE } from './places'
import type { KeyPlan, Plan, Report, SetupStep } from './types'

/** Rows in each list of the summary. */
const MAX_ROWS = 5
const MAX_NAMES = 8
const MAX_UNSEEN = 5

const AUDIT: SetupStep = {
  file: '.',
  description: 'To see what is saved and that nothing is stale, start the audit in development',
  lines: ["import { startAudit } from 'bridged-hooks/audit'", 'startAudit()'],
}

interface Run {
  write: boolean
  verbose: boolean
  searched: number
}

export function formatReport(report: Report, run: Run, style: Style): string {
  const tagged = run.verbose ? report.found.filter(({ tag }) => tag.action !== 'leave') : []
  const blocks = [
    ...tagged.map((plan) => formatPlan(plan, style)),
    ...formatLists(report, style, run.verbose ? Infinity : MAX_ROWS, !run.verbose),
    formatSummary(report, run),
    ...report.setup.map((step) => formatStep(step, style)),
    ...(report.found.some(({ tag }) => tag.action !== 'leave') ? [formatStep(AUDIT, style)] : []),
  ]
  return `${blocks.join('\n\n')}\n`
}

function formatPlan(plan: Plan, style: Style): string {
  const { name, file, line, tag, sites, keys, readers, unseen } = plan
  const lines = [heading(name, `${file}:${line}`, style)]
  const files = sites.filter((site) => site.tag.action === 'add').map((site) => site.file)
  const where = files.join() === file ? '' : ` in ${listOf(files)}`
  if (files.length > 0) lines.push(row('add', style.magenta, fit(TAG + where, style)))
  else if (tag.action === 'keep') lines.push(row('keep', style.dim, fit(tag.reason, style)))
  for (const site of sites.filter((site) => site.tag.action === 'leave')) {
    const text = `${site.file}:${site.line}: ${site.tag.reason}`
    lines.push(row('no tag', style.yellow, fit(text, style, '  ')))
  }
  const names = listOf(readers.map((reader) => reader.name))
  lines.push(row('readers', style.dim, fit(names || 'none found', style)))

  for (const [key, plan] of Object.entries(keys)) {
    const text = fit(`${key} → ${outcomeOf(plan, readers.length)}`, style, '  ')
    lines.push(row(plan.kind, style[COLOURS[plan.kind]], text))
  }
  for (const { file, line, reason } of unseen.slice(0, MAX_UNSEEN)) {
    const place = line ? `${file}:${line}` : file
    lines.push(row('unseen', style.yellow, fit(`${reason} (${place})`, style, '  ')))
  }
  if (unseen.length > MAX_UNSEEN) {
    lines.push(row('unseen', style.yellow, [`${unseen.length - MAX_UNSEEN} more, in --json`]))
  }
  return lines.join('\n')
}

function listOf(all: string[]): string {
  const names = [...new Set(all)]
  const others = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : ''
  return names.slice(0, MAX_NAMES).join(', ') + others
}

function outcomeOf({ kind, readers, spared, mark, volatile }: KeyPlan, all: number): string {
  if (volatile) return `add ${VOLATILE}, since ${volatile.reason}`
  if (mark?.action === 'add') return `add ${MARK}, since ${mark.reason}`
  if (mark?.action === 'leave') return `no mark: ${mark.reason}`
  const read = readers > 0 ? `read by ${readers}` : 'not read'
  if (kind === 'method') return `${read}, and never changes`
  return all > 0 ? `${read}; a change spares ${spared} of ${count(all, 'reader')}` : read
}

function formatSummary({ found, components, written }: Report, { write, searched }: Run): string {
  if (found.length === 0) return `No context or @bridged hook in ${count(searched, 'file')}.`
  const isMade = ({ file }: { file: string }): boolean => !write || written.includes(file)
  const plans = found.filter(({ sites }) => sites.some(isMade))
  const sites = plans.flatMap((plan) => plan.sites).filter(isMade)
  const made = components.filter(isMade)
  const tags = [...sites, ...made].filter(({ tag }) => tag?.action === 'add').length
  const keys = plans.flatMap((plan) => Object.values(plan.keys))
  const decisions = [
    ...keys.flatMap(({ mark, volatile }) => [mark, volatile]),
    ...made.map(({ volatile }) => volatile),
  ]
  const marks =
    decisions.filter((decision) => decision?.action === 'add').length +
    made.reduce((sum, { methods = 0 }) => sum + (methods === 'all' ? 1 : methods), 0)
  const comments = `${count(tags, 'tag')} and ${count(marks, 'mark')}`
  const waiting = found
    .flatMap(({ sites, keys }) => [
      ...sites.map(({ tag }) => tag),
      ...Object.values(keys).map(({ mark }) => mark),
    ])
    .filter((decision) => decision?.isWaiting).length
  const rest = waiting > 0 ? ` ${count(waiting, 'comment')} found no place: see above.` : ''
  if (tags + marks === 0)
    return write ? `No file was changed.${rest}` : rest.trim() || 'Nothing to add.'
  return write
    ? `Added ${comments} to ${count(written.length, 'file')}.${rest}`
    : `Would add ${comments}. Run this again with --write to add them.${rest}`
}

function formatStep({ file, description, lines }: SetupStep, style: Style): string {
  const where = file === '.' ? '' : ` in ${printable(file)}`
  return [style.bold(`${description}${where}:`), ...lines].join('\n  ')
}
