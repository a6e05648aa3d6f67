/**
 * Starting a process, jsdom, React and Babel takes longer than most test files do. So the files of
 * one environment share a process, and only those that change what a package holds get their own.
 */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { escapePath, globSync } from 'tinyglobby'
import type { TestProjectInlineConfiguration } from 'vitest/config'

const ROOT = join(import.meta.dirname, '..')

/** A test file can also say so itself, in a comment with the words "Needs its own process". */
const NEEDS_OWN_PROCESS =
  /Needs its own process|vi\.(mock|doMock)\(|react-refresh|react-devtools|REACT_DEVTOOLS/

function kindOf(file: string): string {
  const text = readFileSync(join(ROOT, file), 'utf8')
  if (NEEDS_OWN_PROCESS.test(text)) return 'alone'
  return /@vitest-environment (\S+)/.exec(text)?.[1] ?? 'node'
}

/** Vitest projects that together run each of these files once. */
export function projectsFor(
  include: string[],
  exclude: string[] = [],
): TestProjectInlineConfiguration[] {
  const byKind = new Map<string, string[]>()
  for (const file of globSync(include, { cwd: ROOT, ignore: ['**/node_modules', ...exclude] })) {
    const kind = kindOf(file)
    byKind.set(kind, [...(byKind.get(kind) ?? []), escapePath(file)])
  }
  return [...byKind].map(([name, files]) => ({
    extends: true,
    test: {
      name,
      root: ROOT,
      include: files,
      isolate: name === 'alone',
      setupFiles: name === 'alone' ? [] : [join(ROOT, 'testing/shared-process.ts')],
    },
  }))
}
