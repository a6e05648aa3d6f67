/** Where a project starts, and which of its files are its own. */
import { spawnSync } from 'node:child_process'
import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { dirname, extname, join, resolve, sep } from 'node:path'
import { isSourceFile } from './find-files'
import { readPackage } from './packages'

/** Files that can import a hook, and that no JavaScript parser reads. */
const TEMPLATES = ['.mdx', '.astro', '.vue', '.svelte']

export const canImport = (path: string): boolean =>
  isSourceFile(path) || TEMPLATES.includes(extname(path))

export const isInside = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep)

/** The folder itself, and each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}

/** The outermost package of the repository; without git, the workspace or the nearest package. */
export function rootOf(folder: string, cwd: string): string {
  const has = (name: string) => (at: string) => existsSync(join(at, name))
  const above = ancestorsOf(folder)
  const repository = above.findIndex(has('.git'))
  const isWorkspace = (at: string): boolean =>
    ['pnpm-workspace.yaml', 'lerna.json', 'nx.json'].some((name) => has(name)(at)) ||
    !!readPackage(at)?.manifest.workspaces
  const root =
    repository >= 0
      ? above.slice(0, repository + 1).findLast((at) => has('package.json')(at) || isWorkspace(at))
      : (above.findLast(isWorkspace) ?? above.find(has('package.json')))
  return root ?? above[repository] ?? (isInside(folder, cwd) ? cwd : folder)
}

const NEVER_SOURCE = /^(node_modules|\.(git|hg|svn|yarn|next|nuxt|turbo|vercel|expo|cache|output))$/

/** Beside a package.json, these hold what a tool wrote. */
const OUTPUT = /^(dist|build|out|coverage|storybook-static)$/

export interface Tree {
  /** Real paths. Hidden folders count: `.storybook` has readers too. */
  files: Set<string>
  packageFolders: string[]
  /** Folders that may hold readers, and could not be listed. */
  unlisted: string[]
  /** Build output, and the files and folders that git ignores. */
  leftOut: Set<string>
}

/** The project that these real paths lie in, or the projects, taken as one. */
export function listTree(paths: string[], cwd: string): Tree {
  const roots = [...new Set([...new Set(paths.map(dirname))].map((folder) => rootOf(folder, cwd)))]
  const leftOut = new Set(roots.flatMap(ignoredByGit))
  const tree: Tree = { files: new Set(), packageFolders: [], unlisted: [], leftOut }
  const listed = new Set<string>()

  function add(folder: string): void {
    if (leftOut.has(folder) || listed.has(folder)) return
    listed.add(folder)
    let entries: Dirent[] = []
    try {
      entries = readdirSync(folder, { withFileTypes: true })
    } catch {
      tree.unlisted.push(folder)
    }
    const isPackage = entries.some(({ name }) => name === 'package.json')
    if (isPackage) tree.packageFolders.push(folder)

    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (NEVER_SOURCE.test(entry.name)) continue
      const [path, kind] = withoutLink(join(folder, entry.name), entry)
      if (isPackage && OUTPUT.test(entry.name)) leftOut.add(path)
      if (kind?.isDirectory()) add(path)
      else if (kind?.isFile() && canImport(path) && !leftOut.has(path)) tree.files.add(path)
    }
  }

  roots.forEach(add)
  return tree
}

function withoutLink(
  path: string,
  entry: Dirent,
): [string, Pick<Dirent, 'isFile' | 'isDirectory'>?] {
  if (!entry.isSymbolicLink()) return [path, entry]
  try {
    return [realpathSync(path), statSync(path)]
  } catch {
    return [path]
  }
}

/** Nothing outside a repository, without git, or where the root itself is ignored. */
function ignoredByGit(root: string): string[] {
  const { stdout, status } = spawnSync(
    'git',
    ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'],
    { cwd: root, encoding: 'utf8', maxBuffer: Infinity },
  )
  const paths = status === 0 ? stdout.split('\0').filter(Boolean) : []
  const ignored = paths.map((path) => resolve(root, path))
  return ignored.includes(root) ? [] : ignored
}
