/** Where a project starts, and which of its files are its own. */
import { spawnSync } from 'node:child_process'
import { basename, dirname, join, resolve } from 'node:path'
import { type Disk, type Walker, entryAt } from './disk'
import { ancestorsOf, canImport, isInside } from './paths'

/** The outermost package of the repository; without git, the workspace or the nearest package. */
export function rootOf(folder: string, cwd: string, disk: Disk): string {
  const has = (name: string) => (at: string) => disk.exists(join(at, name))
  const above = ancestorsOf(folder)
  const repository = above.findIndex(has('.git'))
  const isWorkspace = (at: string): boolean =>
    ['pnpm-workspace.yaml', 'lerna.json', 'nx.json'].some((name) => has(name)(at)) ||
    !!disk.packageIn(at)?.manifest.workspaces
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
export function listTree(paths: string[], cwd: string, disk: Disk): Tree {
  const roots = [
    ...new Set([...new Set(paths.map(dirname))].map((folder) => rootOf(folder, cwd, disk))),
  ]
  const leftOut = new Set(roots.flatMap(ignoredByGit))
  const tree: Tree = { files: new Set(), packageFolders: [], unlisted: [], leftOut }
  const listed = new Set<string>()
  const isPackage = (folder: string): boolean => disk.namesIn(folder).includes('package.json')

  const walker: Walker = {
    skips: NEVER_SOURCE,
    cannotList: ({ real }) => tree.unlisted.push(real),
    visit({ path, real, kind }) {
      if (OUTPUT.test(basename(path)) && !roots.includes(path) && isPackage(dirname(path)))
        leftOut.add(real)
      if (leftOut.has(real) || listed.has(real)) return false
      if (kind?.isFile() && canImport(real)) tree.files.add(real)
      if (!kind?.isDirectory()) return false
      listed.add(real)
      if (isPackage(real)) tree.packageFolders.push(real)
      return true
    },
  }
  for (const root of roots) disk.walk(entryAt(root), walker)
  return tree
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
