/** What the nearest config of Prettier, Biome or oxfmt says of one file's widths. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve, sep } from 'node:path'
import JSON5 from 'json5'
// @ts-expect-error -- it has no types
import picomatch from 'picomatch'
import { decode } from '../project/decode'
import { readPackage } from '../project/packages'
import { ancestorsOf } from '../project/tree'
import { askPrettier, type PrettierOptions } from './ask-prettier'
import { orElse, readConfigs } from './configs'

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

/** Nothing where there is no such config. */
export function formatterWidthsOf(file: string): Widths | undefined {
  for (const folder of ancestorsOf(dirname(file))) {
    const path = relative(folder, file).replaceAll(sep, '/')
    const textOf = (names: RegExp): string | undefined =>
      [...readConfigs(folder, names).values()][0]

    const inManifest = readPackage(folder)?.manifest.prettier
    const prettier = inManifest ? JSON.stringify(inManifest) : textOf(PRETTIER)
    if (prettier !== undefined) {
      const options = askPrettier(file)
      return options ? fromOptions(options) : fromPrettierText(prettier, path)
    }
    const oxfmt = textOf(OXFMT)
    if (oxfmt !== undefined) return fromPrettierText(oxfmt, path)
    const biome = textOf(BIOME)
    const widths =
      biome === undefined ? undefined : orElse(() => fromBiome(biome, folder, file), {})
    if (widths) return widths
  }
  return undefined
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
function fromBiome(text: string, folder: string, file: string): Widths | undefined {
  const config = JSON5.parse<BiomeConfig>(text)
  const path = relative(folder, file).replaceAll(sep, '/')
  const bases = [config.extends ?? []].flat().map((name) => readBase(name, folder))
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
function readBase(name: string, folder: string): BiomeConfig {
  const read = (path: string): string => decode(readFileSync(path))
  const text = (): string =>
    name === '//'
      ? ancestorsOf(folder)
          .flatMap((above) => [...readConfigs(above, BIOME).values()])
          .at(-1)!
      : (orElse(() => read(resolve(folder, name)), undefined) ??
        read(createRequire(join(folder, 'biome.json')).resolve(name)))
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
