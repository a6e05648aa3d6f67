/** Compares files with specifiers that cannot be resolved. A specifier has `/` on Windows too. */
import nodePath, { type PlatformPath } from 'node:path'
import type { ComputedImport } from './scan-imports'

/** The last word of a specifier that would lead to a file: `cart` of `cart.ts` and `cart/index.ts`. */
export const lastWord = (path: string, { basename }: PlatformPath = nodePath): string =>
  basename(path.replace(/([/\\]index)?(\.[cm]?[jt]sx?)?$/, '')).replace(/^[#~@$]/, '')

/** Whether a computed import in `file` may load the file at `path`. */
export function mayLoad(
  { file, prefix, suffix }: ComputedImport & { file: string },
  path: string,
  { dirname, resolve, sep }: PlatformPath = nodePath,
): boolean {
  const slashed = path.replaceAll(sep, '/')
  const stem = slashed.replace(/\.\w+$/, '')
  if (![slashed, stem].some((name) => name.endsWith(suffix))) return false
  if (prefix.startsWith('.')) return path.startsWith(resolve(dirname(file), prefix))
  // Behind an alias, as in `@/pages/`, only the folders after it are known.
  const folders = /\/.+/.exec(prefix)?.[0]
  return !!folders && slashed.includes(folders)
}
