/** The width that a project's formatter keeps to. Its config is read as text, and never run. */
import { dirname } from 'node:path'
import { dependenciesOf, readPackage } from '../project/packages'
import { ancestorsOf } from '../project/tree'
import { readConfigs } from './configs'
import type { LineLimit } from './places'

const FORMATTER_CONFIG = /^(\.prettierrc|prettier\.config\.|biome\.jsonc?$|\.oxfmtrc)/
const FORMATTERS = ['prettier', '@biomejs/biome', 'oxfmt']

/** With no formatter, `isEnforced` is false and the limit is Prettier's default. */
export function lineLimitOf(file: string): LineLimit & { isEnforced: boolean } {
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
