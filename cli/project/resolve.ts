/** Which of the project's files a specifier means. */
import { isBuiltin } from 'node:module'
import { dirname, extname, join, relative, sep } from 'node:path'
import { ResolverFactory } from 'oxc-resolver'
import { SOURCE_EXTENSIONS } from '../../babel-plugin/source-file'
import { append } from './append'
import { type Package, dependenciesOf, entriesOf, sourcesOf, splitSpecifier } from './packages'
import { canImport } from './paths'

/** No files for another's package or an asset, and `undefined` where it cannot be told. */
export type Resolve = (specifier: string, importer: string) => string[] | undefined

export interface Layout {
  files: Set<string>
  packages: Package[]
  packageOf(file: string): Package | undefined
  filesOf(owner: Package): string[]
}

const PLATFORMS = ['web', 'native', 'ios', 'android']
const EXTENSIONS = ['', ...PLATFORMS.map((platform) => `.${platform}`)].flatMap((platform) =>
  SOURCE_EXTENSIONS.map((extension) => `${platform}.${extension}`),
)
const VARIANT = new RegExp(`(\\.(${PLATFORMS.join('|')}))?\\.\\w+$`)

/** A package's `imports` may name one file for the browser and another for the server. */
const CONDITIONS = [
  ['source', 'development', 'browser', 'module', 'import'],
  ['production', 'react-native', 'node', 'require'],
]

const OPTIONS = {
  extensions: EXTENSIONS,
  extensionAlias: {
    '.js': ['.ts', '.tsx', '.js', '.jsx'],
    '.jsx': ['.tsx', '.jsx'],
    '.mjs': ['.mts', '.mjs'],
    '.cjs': ['.cts', '.cjs'],
  },
  mainFields: ['source', 'module', 'main'],
}

const ASSET = /\.(s?css|sass|less|json|svg|png|jpe?g|gif|webp|avif|woff2?|wasm|md|txt)(\?.*)?$/

export const isAsset = (specifier: string): boolean => ASSET.test(specifier)

export function createResolve({ files, packages, packageOf, filesOf }: Layout): Resolve {
  const resolvers = CONDITIONS.map(
    (conditionNames) => new ResolverFactory({ ...OPTIONS, tsconfig: 'auto', conditionNames }),
  )
  // A tsconfig that extends what is not installed fails every request.
  const withoutTsconfig = new ResolverFactory({ ...OPTIONS, conditionNames: CONDITIONS[0] })
  const byName = new Map(packages.map((owner) => [owner.manifest.name, owner]))
  const declared = new Set(packages.flatMap(dependenciesOf))

  // `./cart` is cart.ts to one build, and cart.native.ts or cart.js to another.
  const variants = new Map<string, string[]>()
  for (const file of files) append(variants, file.replace(VARIANT, ''), file)

  /** A workspace package that is not installed, not built, or resolves to its build. */
  function inWorkspace(owner: Package, subpath: string): string[] | undefined {
    const entries = entriesOf(owner, subpath)
    const sources = (entries.length > 0 ? entries : [subpath === '.' ? 'index' : subpath]).flatMap(
      (entry) => sourcesOf(entry, owner, filesOf(owner)),
    )
    return sources.length > 0 ? sources : undefined
  }
  const workspaceEntries = new Map<string, string[] | undefined>()

  function find(specifier: string, importer: string): string[] | undefined {
    if (isBuiltin(specifier) && specifier.startsWith('node:')) return []
    const [name, subpath] = splitSpecifier(specifier)
    const workspace = byName.get(name)
    const paths = resolvers
      .slice(0, workspace || specifier.startsWith('#') ? undefined : 1)
      .flatMap(
        (resolver) =>
          resolver.resolveFileSync(importer, specifier).path ??
          withoutTsconfig.resolveFileSync(importer, specifier).path ??
          [],
      )
      .map((path) => path.replace(/\?[^/\\]*$/, ''))

    const own = paths.filter((path) => files.has(path))
    if (own.length > 0) return own.flatMap((path) => variants.get(path.replace(VARIANT, ''))!)
    if (ASSET.test(specifier)) return []
    if (workspace) {
      if (!workspaceEntries.has(specifier)) {
        workspaceEntries.set(specifier, inWorkspace(workspace, subpath))
      }
      return workspaceEntries.get(specifier)
    }
    if (paths.length === 0) return declared.has(name) || isBuiltin(specifier) ? [] : undefined

    // Outside the tree: generated code, a build, or a folder beside the project.
    return paths
      .filter((path) => canImport(path) && !path.includes(`${sep}node_modules${sep}`))
      .flatMap((path) => {
        const owner = packageOf(path)
        if (!owner) return path
        const built = relative(owner.folder, path).replaceAll(sep, '/')
        return [path, ...sourcesOf(built, owner, filesOf(owner))]
      })
  }

  const found = new Map<string, string[] | undefined>()
  return (specifier, importer) => {
    // A tsconfig picks its files by folder and extension.
    const key = `${join(dirname(importer), extname(importer))}\0${specifier}`
    if (!found.has(key)) found.set(key, find(specifier, importer))
    return found.get(key)
  }
}
