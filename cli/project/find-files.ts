/** Turns files, folders and globs into a list of files, each of them once. */
import { existsSync } from 'node:fs'
import { dirname, join, normalize, relative, resolve, sep } from 'node:path'
import { globSync, isDynamicPattern } from 'tinyglobby'
import { CliError } from '../errors'
import { type Disk, type Entry, type Walker, entryAt } from './disk'
import { isSourceFile } from './paths'

/** By real path, the files in the user's spelling, relative or absolute, with forward slashes. */
export function findFiles(
  paths: string[],
  cwd: string,
  disk: Disk,
  complain: (path: string, error: unknown) => void,
): Map<string, string> {
  // By real path, which ends symlink loops.
  const folders = new Map<string, string>()
  const files = new Map<string, string>()
  const failed = new Set<string>()

  function fail({ path }: Pick<Entry, 'path'>, error: unknown): void {
    const absolute = resolve(cwd, path)
    if (!failed.has(absolute)) complain(withSlashes(path), error)
    failed.add(absolute)
  }

  /** Whether this is the first name for the thing, or its own name after a symlink's. */
  function claim(names: Map<string, string>, { path, real }: Entry): boolean {
    const known = names.get(real)
    const isOwnName = (name: string): boolean => resolve(cwd, name) === real
    if (known !== undefined && (isOwnName(known) || !isOwnName(path))) return false
    names.set(real, withSlashes(path))
    return true
  }

  // What the user did not name counts only as a folder or a source file.
  const walker: Walker = {
    skips: /^(node_modules$|\.)/,
    cannotList: fail,
    visit(entry) {
      if (entry.kind?.isDirectory()) return claim(folders, entry)
      if (!isSourceFile(entry.path)) return false
      if (!entry.kind) fail(entry, entry.error)
      return !!entry.kind?.isFile() && claim(files, entry)
    },
  }
  const entryOf = (path: string): Entry => entryAt(resolve(cwd, path), normalize(path))

  for (const path of paths) {
    const entry = entryOf(path)
    try {
      if (entry.kind?.isDirectory()) disk.walk(entry, walker)
      else if (entry.kind) claim(files, entry)
      else if (!isDynamicPattern(path)) throw entry.error
      else for (const match of expand(path, cwd)) disk.walk(entryOf(match), walker)
    } catch (error) {
      fail({ path }, error)
    }
  }
  return files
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
