/** The width that a project's formatter keeps to in a file, and whether comments fit in it. */
import { dirname } from 'node:path'
import { type Cache, parseSync } from 'editorconfig'
import { remember } from '../../babel-plugin/analyse/remember'
import { orElse } from '../or-else'
import type { Insertion } from '../project/decode'
import type { Disk } from '../project/disk'
import { dependenciesOf } from '../project/packages'
import { type Widths, formatterFor, toWidths } from './formatter-config'

const FORMATTERS = ['prettier', '@biomejs/biome', 'oxfmt']

export interface LineLimit {
  width: number
  tabWidth: number
  /** False with no formatter, where the limit is Prettier's default and only a preference. */
  isEnforced: boolean
}

/** Each formatter puts its own config before `.editorconfig`, and that before its defaults. */
export function createLineLimits(disk: Disk): (file: string) => LineLimit {
  const cache: Cache = new Map()
  const setupIn = remember((folder: string) => ({
    widthsOf: formatterFor(folder, disk),
    formatters: disk
      .packagesAround(folder)
      .flatMap(dependenciesOf)
      .filter((name) => FORMATTERS.includes(name)),
  }))

  return (file) => {
    const { widthsOf, formatters } = setupIn(dirname(file))
    const configured = widthsOf(file)
    const isOxfmt = formatters.length > 0 && formatters.every((name) => name === 'oxfmt')
    return {
      width: isOxfmt ? 100 : 80,
      tabWidth: 2,
      ...editorWidthsOf(file, cache),
      ...configured,
      isEnforced: configured !== undefined || formatters.length > 0,
    }
  }
}

function editorWidthsOf(file: string, cache: Cache): Widths {
  const { max_line_length: width, tab_width: tabWidth } = orElse(
    () => parseSync(file, { cache }),
    {},
  )
  return toWidths(width === 'off' ? Infinity : width, tabWidth)
}

export function startOfLine(text: string, offset: number): number {
  while (offset > 0 && !'\r\n'.includes(text[offset - 1]!)) offset--
  return offset
}

/** Whether each line that keeps to the limit still does so with these comments in it. */
export function fits(insertions: Insertion[], text: string, limit: LineLimit): boolean {
  const widths = new Map<number, number>()
  return insertions.every(({ offset, text: added }) => {
    if (!added.endsWith(' ')) return true
    const start = startOfLine(text, offset)
    const width = widthOf(/.*/.exec(text.slice(start))![0], limit)
    widths.set(start, (widths.get(start) ?? width) + added.length)
    return width > limit.width || widths.get(start)! <= limit.width
  })
}

const WIDE = /[\p{sc=Han}\p{sc=Hangul}\u3000-\u30ff\uff01-\uff60\p{Emoji_Presentation}]/gu

const widthOf = (line: string, { tabWidth }: LineLimit): number =>
  line.replaceAll('\t', ' '.repeat(tabWidth)).replace(WIDE, '  ').length

export const noRoom = ({ width }: LineLimit): string =>
  `the comment is safe, but would take its line over the formatter's ${width} columns. ` +
  'Give the name a line of its own, and run this again'
