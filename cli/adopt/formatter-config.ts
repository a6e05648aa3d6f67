/** What the nearest config of Prettier, Biome or oxfmt says of one file's widths. */
import { createRequire } from 'node:module'
import { join, relative, resolve, sep } from 'node:path'
import JSON5 from 'json5'
// @ts-expect-error -- it has no types
import picomatch from 'picomatch'
import { orElse } from '../or-else'
import type { Disk } from '../project/disk'
import { ancestorsOf } from '../project/paths'
import { askPrettier, type PrettierOptions } from './ask-prettier'

export interface Widths {
  width?: number
  tabWidth?: number
}

type Globs = string | string[]

/** oxfmt's has the same shape. */
interface PrettierConfig extends PrettierOptions {
  overrides?: { files?: Globs; excludeFiles?: Globs; options?: PrettierOptions }[]
}

interface BiomeConfig {
  extends?: string | string[]
  formatter?: { enabled?: boolean; lineWidth?: unknown; indentWidth?: unknown }
  javascript?: Pick<BiomeConfig, 'formatter'>
  /** Version 1 has `include` and `ignore`, and version 2 `includes`. */
  overrides?: (BiomeConfig & { includes?: Globs; include?: Globs; ignore?: Globs })[]
}

const PRETTIER = /^(\.prettierrc|prettier\.config\.)/
const BIOME = /^biome\.jsonc?$/
const OXFMT = /^\.oxfmtrc/

/** What the configs in one folder say of a file. Nothing where they do not format it. */
type Formatter = (file: string) => Widths | undefined

/** The same for a folder's files, by the nearest config. Nothing where there is no such config. */
export function formatterFor(folder: string, disk: Disk): Formatter {
  const all = ancestorsOf(folder).flatMap((above) => formatterIn(above, disk) ?? [])
  return (file) => all.reduce<Widths | undefined>((found, next) => found ?? next(file), undefined)
}

function formatterIn(folder: string, disk: Disk): Formatter | undefined {
  const pathOf = (file: string): string => relative(folder, file).replaceAll(sep, '/')
  const textOf = (names: RegExp): string | undefined =>
    [...disk.configsIn(folder, names).values()][0]

  const inManifest = disk.packageIn(folder)?.manifest.prettier
  const prettier = inManifest ? JSON.stringify(inManifest) : textOf(PRETTIER)
  if (prettier !== undefined) {
    return (file) => {
      const options = askPrettier(file)
      return options ? fromOptions(options) : fromPrettierText(prettier, pathOf(file))
    }
  }
  const oxfmt = textOf(OXFMT)
  if (oxfmt !== undefined) return (file) => fromPrettierText(oxfmt, pathOf(file))
  const biome = textOf(BIOME)
  if (biome !== undefined)
    return (file) => orElse(() => fromBiome(biome, folder, pathOf(file), disk), {})
}

/** Leaves out what is no width, so that spreading the result keeps an earlier figure. */
export const toWidths = (width: unknown, tabWidth: unknown): Widths => ({
  ...(typeof width === 'number' && width > 0 && { width }),
  ...(typeof tabWidth === 'number' && tabWidth > 0 && { tabWidth }),
})

const fromOptions = ({ printWidth, tabWidth }: PrettierOptions = {}): Widths =>
  toWidths(printWidth, tabWidth)

/** For oxfmt, and for a Prettier that is not installed. */
function fromPrettierText(text: string, path: string): Widths {
  try {
    const config = JSON5.parse<PrettierConfig>(text)
    const overrides = (config.overrides ?? [])
      .filter(({ files, excludeFiles }) => matches(path, files) && !matches(path, excludeFiles))
      .map(({ options }) => fromOptions(options))
    return Object.assign(fromOptions(config), ...overrides)
  } catch {
    // YAML, TOML or JavaScript. Any figure may be this file's, so take the one with least room.
    const figures = (name: string): number[] =>
      [...text.matchAll(new RegExp(`${name}["']?\\s*[:=]\\s*(\\d+)`, 'g'))].map(([, n]) =>
        Number(n),
      )
    const widths = figures('printWidth')
    return toWidths(widths.length && Math.min(...widths), Math.max(...figures('tabWidth')))
  }
}

/** Nothing where Biome only lints. */
function fromBiome(text: string, folder: string, path: string, disk: Disk): Widths | undefined {
  const config = JSON5.parse<BiomeConfig>(text)
  const bases = [config.extends ?? []].flat().map((name) => readBase(name, folder, disk))
  const configs = [...bases, config]
  const overrides = configs
    .flatMap(({ overrides = [] }) => overrides)
    .filter((one) => matches(path, one.includes ?? one.include) && !matches(path, one.ignore))
  const settings: BiomeConfig['formatter'] = Object.assign(
    {},
    ...configs.map(({ formatter }) => formatter),
    ...configs.map(({ javascript }) => javascript?.formatter),
    ...overrides.flatMap(({ formatter, javascript }) => [formatter, javascript?.formatter]),
  )
  const { enabled, lineWidth, indentWidth } = settings!
  return enabled === false ? undefined : toWidths(lineWidth, indentWidth)
}

/** `name` is a path, a package's export, or `//` for the config at the root of a monorepo. */
function readBase(name: string, folder: string, disk: Disk): BiomeConfig {
  const text = (): string =>
    name === '//'
      ? ancestorsOf(folder)
          .flatMap((above) => [...disk.configsIn(above, BIOME).values()])
          .at(-1)!
      : (orElse(() => disk.textOf(resolve(folder, name)), undefined) ??
        disk.textOf(createRequire(join(folder, 'biome.json')).resolve(name)))
  return orElse(() => JSON5.parse(text()), {})
}

/** The last glob that fits decides, and `!` before it excludes. One with no `/` fits in any folder. */
function matches(path: string, globs: Globs = []): boolean {
  const last = [globs].flat().findLast((glob) => {
    const pattern = glob.replace(/^!+/, '')
    return picomatch.isMatch(path, pattern, { dot: true, basename: !pattern.includes('/') })
  })
  return last !== undefined && !last.startsWith('!')
}
