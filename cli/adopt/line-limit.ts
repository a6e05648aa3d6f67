/** The width that a project's formatter keeps to. Its config is read as text, and never run. */
import { dirname } from 'node:path'
import type { Insertion } from '../decode'
import { dependenciesOf, readPackage } from '../project/packages'
import { ancestorsOf } from '../project/tree'
import { readConfigs } from './configs'

const FORMATTER_CONFIG = /^(\.prettierrc|prettier\.config\.|biome\.jsonc?$|\.oxfmtrc)/
const FORMATTERS = ['prettier', '@biomejs/biome', 'oxfmt']

export interface LineLimit {
  width: number
  tabWidth: number
  /** False with no formatter, where the limit is Prettier's default and only a preference. */
  isEnforced: boolean
}

export function lineLimitOf(file: string): LineLimit {
  const folders = ancestorsOf(dirname(file))
  const packages = folders.map(readPackage)
  const [config] = folders.flatMap((folder, index) => {
    const inManifest = packages[index]?.manifest.prettier
    return inManifest
      ? JSON.stringify(inManifest)
      : [...readConfigs(folder, FORMATTER_CONFIG).values()]
  })
  const editor = folders.flatMap((folder) => [...readConfigs(folder, /^\.editorconfig$/).values()])

  // A config may give a figure for each kind of file, and any of them may be this file's.
  const setting = (name: string): number[] | undefined =>
    [config ?? '', ...editor]
      .map((text) => [...text.matchAll(new RegExp(`(?:${name})["']?\\s*[:=]\\s*(\\d+)`, 'g'))])
      .find((matches) => matches.length > 0)
      ?.map(([, figure]) => Number(figure))

  return {
    width: Math.min(...(setting('printWidth|lineWidth|max_line_length') ?? [80])),
    tabWidth: Math.max(...(setting('tabWidth|indentWidth|tab_width|indent_size') ?? [2])),
    isEnforced:
      config !== undefined ||
      packages.some(
        (owner) => owner && dependenciesOf(owner).some((name) => FORMATTERS.includes(name)),
      ),
  }
}

export const startOfLine = (text: string, offset: number): number =>
  offset && Math.max(text.lastIndexOf('\n', offset - 1), text.lastIndexOf('\r', offset - 1)) + 1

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
