/** What a package.json says: its name, what it depends on, and what it gives to others. */
import { relative, sep } from 'node:path'

export interface Package {
  folder: string
  manifest: Record<string, unknown>
}

export const dependenciesOf = ({ manifest }: Package): string[] =>
  ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'].flatMap((field) =>
    Object.keys(Object(manifest[field])),
  )

/** `@shop/cart/hooks` is `['@shop/cart', './hooks']`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const [name = ''] = /^(?:@[^/]*\/)?[^/]*/.exec(specifier) ?? []
  return [name, `.${specifier.slice(name.length)}`]
}

const stringsIn = (value: unknown): string[] =>
  typeof value === 'string' ? [value] : Object.values(Object(value)).flatMap(stringsIn)

/** The paths that the package names for a subpath, or for all of them, under any condition. */
export function entriesOf({ manifest }: Package, subpath?: string): string[] {
  const { exports, main, module, source } = manifest
  const bySubpath: [string, unknown][] = Object.keys(Object(exports))[0]?.startsWith('.')
    ? Object.entries(exports!)
    : [['.', exports ?? [source, module, main]]]
  return bySubpath.flatMap(([pattern, targets]) => {
    if (subpath === undefined) return stringsIn(targets)
    const match = wildcard(pattern).exec(subpath)
    return match ? stringsIn(targets).map((path) => path.replace('*', () => match[1] ?? '')) : []
  })
}

const wildcard = (pattern: string): RegExp =>
  new RegExp(`^${pattern.replace(/[$()+.?[\\\]^{|}]/g, '\\$&').replaceAll('*', '(.*)')}$`)

const SCRIPT = /(\.d)?\.[cm]?[jt]sx?$/

/** What a built file has in common with its source: `cart` of `dist/esm/cart.js` and `src/cart/index.ts`. */
const stemOf = (path: string): string =>
  path
    .replace(/^(\.\/)?((src|source|dist|build|out|lib|esm?|cjs|types|dev|prod)\/)*/, '')
    .replace(SCRIPT, '')
    .replace(/\.(esm?|cjs|umd|min)$/, '')
    .replace(/(^|\/)index$/, '')

/** Those of a package's files that an entry is, or is built from. */
export function sourcesOf(entry: string, { folder }: Package, files: string[]): string[] {
  const pattern = wildcard(stemOf(entry))
  return files.filter((file) => pattern.test(stemOf(relative(folder, file).replaceAll(sep, '/'))))
}

/** The files whose exports other projects can import. */
export function publishedFiles(owner: Package, files: string[]): string[] {
  if (owner.manifest.private || !owner.manifest.name) return []
  return entriesOf(owner)
    .filter((entry) => SCRIPT.test(entry) || !/\.\w+$/.test(entry))
    .flatMap((entry) => {
      const sources = sourcesOf(entry, owner, files)
      // A bundle of unknown origin may hold anything. `npm init` names an index.js that never comes.
      return sources.length === 0 && entry !== 'index.js' ? files : sources
    })
}
