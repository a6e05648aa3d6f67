// Imports run one way. A circle of types counts too: it makes the files as hard to read apart.
import { readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { createProject } from '../swc-plugin-shim/testing/project'

/** The circles among the files of a folder's tsconfig.json and all that they import. */
function circlesIn(root) {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, root)

  const importsOf = (file) =>
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.map(({ fileName }) => ts.resolveModuleName(fileName, file, options, ts.sys))
      .flatMap(({ resolvedModule }) => resolvedModule ?? [])
      .filter(({ isExternalLibraryImport }) => !isExternalLibraryImport)
      .map(({ resolvedFileName }) => resolvedFileName)

  const circles = []
  const seen = new Set()
  function visit(file, trail) {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file])
    if (seen.has(file)) return
    seen.add(file)
    for (const next of new Set(importsOf(file))) visit(next, [...trail, file])
  }
  for (const file of fileNames) visit(file, [])
  return circles.map((files) => files.map((file) => relative(root, file)).join(' → '))
}

test('the source has no import circle', () => {
  expect(circlesIn(join(import.meta.dirname, '..'))).toEqual([])
})

test('a circle is found through types, re-exports, dynamic imports and aliases', () => {
  const compilerOptions = { module: 'preserve', paths: { '~/*': ['./*'] } }
  const { root } = createProject({
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'a.ts': "import type { B } from './b'",
    'b.ts': "export * from './c'",
    'c.ts': "export const load = () => import('~/a')",
    'outside.ts': "import './a'\nimport './c'",
  })
  expect(circlesIn(root)).toEqual(['a.ts → b.ts → c.ts → a.ts'])
})
