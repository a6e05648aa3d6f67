/** What a path tells without a look at the disk. */
import { dirname, extname, sep } from 'node:path'
import { SOURCE_EXTENSIONS } from '../../babel-plugin/source-file'

/** Files that can import a hook, and that no JavaScript parser reads. */
const TEMPLATES = ['.mdx', '.astro', '.vue', '.svelte']

export const isSourceFile = (path: string): boolean =>
  SOURCE_EXTENSIONS.includes(extname(path).slice(1))

export const canImport = (path: string): boolean =>
  isSourceFile(path) || TEMPLATES.includes(extname(path))

export const isInside = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep)

/** The folder itself, and each one above it. */
export function ancestorsOf(folder: string): string[] {
  const parent = dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}
