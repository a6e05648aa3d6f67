/** Turns files, folders and globs into a list of files, each of them once. */
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { dirname, extname, join, normalize, relative, resolve, sep } from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { SOURCE_EXTENSIONS } from '../../babel-plugin/source-file'
import { CliError } from '../errors'

export const isSourceFile = (path: string): boolean =>
  SOURCE_EXTENSIONS.includes(extname(path).slice(1))

/** The files keep the user's spelling, relative or absolute, with forward slashes. */
export function findFiles(
  paths: string[],
  cwd: string,
  complain: (path: string, error: unknown) => void,
): string[] {
  // By real path, which ends symlink loops.
  const folders = new Map<string, string>()
  const files = new Map<string, string>()
  const failed = new Set<string>()

  function attempt(path: string, work: () => void): void {
    try {
      work()
    } catch (error) {
      const absolute = resolve(cwd, path)
      if (!failed.has(absolute)) complain(withSlashes(path), error)
      failed.add(absolute)
    }
  }

  /** Whether this is the first name for the thing, or its own name after a symlink's. */
  function claim(names: Map<string, string>, path: string): boolean {
    const real = realpathSync(resolve(cwd, path))
    const known = names.get(real)
    const isOwnName = (name: string): boolean => resolve(cwd, name) === real
    if (known !== undefined && (isOwnName(known) || !isOwnName(path))) return false
    names.set(real, path)
    return true
  }

  function addFolder(folder: string): void {
    if (!claim(folders, folder)) return
    for (const name of readdirSync(resolve(cwd, folder)).sort()) {
      if (name !== 'node_modules' && !name.startsWith('.')) addFound(join(folder, name))
    }
  }

  /** What the user did not name counts only as a folder or a source file. */
  function addFound(path: string): void {
    attempt(path, () => {
      const absolute = resolve(cwd, path)
      if (!isSourceFile(path) && !existsSync(absolute)) return
      const stats = statSync(absolute)
      if (stats.isDirectory()) addFolder(path)
      else if (stats.isFile() && isSourceFile(path)) claim(files, path)
    })
  }

  for (const path of paths) {
    attempt(path, () => {
      const absolute = resolve(cwd, path)
      if (!existsSync(absolute) && isDynamicPattern(path)) expand(path, cwd).forEach(addFound)
      else if (statSync(absolute).isDirectory()) addFolder(path)
      else claim(files, normalize(path))
    })
  }
  return [...files.values()].map(withSlashes)
}

/** The folders and source files that a glob matches. */
function expand(glob: string, cwd: string): string[] {
  // The part that exists is taken as it stands: `app/[id]/*.ts` looks in the folder `[id]`.
  let base = dirname(glob)
  while (!existsSync(resolve(cwd, base)) && base !== dirname(base)) base = dirname(base)

  const matches = globSync(withSlashes(relative(resolve(cwd, base), resolve(cwd, glob))), {
    cwd: resolve(cwd, base),
    ignore: '**/node_modules/**',
    onlyFiles: false,
    expandDirectories: false,
  }).filter((match) => match.endsWith('/') || isSourceFile(match))

  if (matches.length === 0)
    throw new CliError('NO_FILE', 'No JavaScript or TypeScript file matches this.')
  return matches.sort().map((match) => join(base, match))
}

const withSlashes = (path: string): string => path.replaceAll(sep, '/')
