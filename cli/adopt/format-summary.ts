// The report in one screen. `--verbose` prints format-text.ts in its place.
//
//     Tagged contexts
//       CartContext  src/cart.tsx:4  3 readers, @method on add
//     Marked @volatile, so that they are never skipped
//       Menu  src/menu.tsx:8  Menu reads `i18n.t` with each render (src/menu.tsx:10)
import { count, heading } from '../output/layout'
import { type Style, printable } from '../output/terminal'
import type { Decision, Plan, Report } from './types'

interface Row {
  name: string
  file: string
  line: number
  text: string
}

/** @param limit How many rows a list shows. */
export function formatLists(
  { found, components }: Report,
  style: Style,
  limit: number,
  withContexts: boolean,
): string[] {
  const list = (title: string, rows: Row[]): string[] => {
    const lines = rows
      .slice(0, limit)
      .map(
        ({ name, file, line, text }) =>
          `  ${heading(name, `${file}:${line}`, style)}  ${printable(text)}`,
      )
    if (rows.length > limit)
      lines.push(style.dim(`  and ${rows.length - limit} more, with --verbose`))
    return rows.length > 0 ? [[style.bold(title), ...lines].join('\n')] : []
  }
  const isLeft = ({ tag }: Plan): boolean => tag.action === 'leave'
  const tagged = found
    .filter((plan) => withContexts && !isLeft(plan))
    .sort((a, b) => b.readers.length - a.readers.length)
  return [
    ...list(
      'Contexts and hooks with the tag',
      tagged.map((plan) => ({ ...plan, text: summaryOf(plan) })),
    ),
    ...list(
      'Components with the tag',
      components.flatMap((plan) => (plan.tag ? { ...plan, text: plan.tag.reason } : [])),
    ),
    ...list(
      'Marked @volatile, so that they are never skipped',
      components.flatMap((plan) => (plan.volatile ? { ...plan, text: plan.volatile.reason } : [])),
    ),
    ...list(
      'Left as plain Context',
      found.filter(isLeft).map((plan) => ({ ...plan, text: plan.tag.reason })),
    ),
  ]
}

function summaryOf({ readers, keys, sites }: Plan): string {
  const marked = (
    mark: string,
    pick: (key: Plan['keys'][string]) => Decision | undefined,
  ): string[] => {
    const names = Object.keys(keys).filter((key) => pick(keys[key]!)?.action === 'add')
    return names.length > 0
      ? [`${mark} on ${names.length > 3 ? count(names.length, 'key') : names.join(', ')}`]
      : []
  }
  const waiting = [
    ...sites.map(({ tag }) => tag),
    ...Object.values(keys).map(({ mark }) => mark),
  ].find((one) => one?.isWaiting)
  return [
    count(readers.length, 'reader'),
    ...marked('@method', ({ mark }) => mark),
    ...marked('@volatile', ({ volatile }) => volatile),
    ...(waiting ? [waiting.reason] : []),
  ].join('; ')
}
