/** The shape that every report has: a heading, and below it rows that each start with a label. */
import type { Kind } from '../../babel-plugin/analyse'
import { type Colour, type Style, printable, printableBlock, wrap } from './terminal'

export const COLOURS: Record<Kind, Colour> = {
  method: 'green',
  tracked: 'cyan',
  volatile: 'yellow',
}

const LABEL_WIDTH = 'volatile'.length
const MARGIN = ' '.repeat(2 + LABEL_WIDTH + 2)
const MIN_WIDTH = 30

export const heading = (name: string, place: string, style: Style): string =>
  `${style.bold(printable(name))}  ${style.dim(printable(place))}`

export const row = (label: string, paint: (text: string) => string, lines: string[]): string =>
  `  ${paint(label.padEnd(LABEL_WIDTH))}  ${lines.join(`\n${MARGIN}`)}`

/** The lines of a row's text. */
export function fit(text: string, { columns }: Style, indent = ''): string[] {
  const width = Math.max(MIN_WIDTH, columns - MARGIN.length - indent.length)
  return wrap(printable(text), width).map((line, index) => (index === 0 ? line : indent + line))
}

export const count = (number: number, noun: string): string =>
  `${number} ${noun}${number === 1 ? '' : 's'}`

/** `1 hook and 2 contexts` */
export function countKinds(all: { kind: string }[]): string {
  return ['hook', 'context', 'component']
    .map((kind) => count(all.filter((found) => found.kind === kind).length, kind))
    .filter((counted) => !counted.startsWith('0'))
    .join(' and ')
}

export const toJson = (value: unknown): string =>
  `${printableBlock(JSON.stringify(value, null, 2))}\n`
