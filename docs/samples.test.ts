import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transformSync } from '@babel/core'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'
import plugin from '../babel-plugin'
import { ERROR_CODES } from '../babel-plugin/errors'

const root = fileURLToPath(new URL('..', import.meta.url))
const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, text: readFileSync(join(root, path), 'utf8') }))

/** Each block is a module. One that opens with `// name.ts` can be imported from its page. */
const samples = pages.flatMap(({ path, text }) =>
  [...text.matchAll(/^```(tsx?|jsx?)\n(.*?)^```/gms)].map(({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length
    const name = /^\/\/ ([\w./-]+\.tsx?)\b/.exec(code)?.[1] ?? `line-${line}.${language}`
    return { place: `${path}:${line}`, file: join(root, `${path}.samples`, name), language, code }
  }),
)

test.each(samples)('the sample at $place compiles', ({ file, language, code }) => {
  const output = transformSync(code, {
    filename: file,
    configFile: false,
    plugins: [plugin],
    parserOpts: { plugins: language === 'ts' ? ['typescript'] : ['typescript', 'jsx'] },
  }).code
  expect(output).not.toMatch(/\/\* @bridged \*\//)
})

test('the TypeScript samples type-check', { timeout: 180_000 }, () => {
  const typed = samples.filter(({ language }) => language.startsWith('ts'))
  const byFile = new Map(typed.map((sample) => [sample.file, sample]))
  expect(byFile.size, 'two samples of a page have the same name').toBe(typed.length)

  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const disk = ts.createCompilerHost(options)
  const program = ts.createProgram(
    [...byFile.keys()],
    { ...options, moduleDetection: ts.ModuleDetectionKind.Force },
    {
      ...disk,
      fileExists: (file) => byFile.has(file) || disk.fileExists(file),
      directoryExists: (folder) => folder.includes('.md.samples') || disk.directoryExists(folder),
      getSourceFile: (file, version) =>
        byFile.has(file)
          ? ts.createSourceFile(file, byFile.get(file).code, version)
          : disk.getSourceFile(file, version),
    },
  )
  const faults = typed.flatMap(({ file, place }) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(file))
      .map(({ messageText }) => `${place}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`),
  )
  expect(typed.length).toBeGreaterThan(0)
  expect(faults).toEqual([])
})

describe('the manual', () => {
  const textOf = (path) => pages.find((page) => page.path === path)?.text

  test('explains every error code', () => {
    expect(ERROR_CODES.filter((code) => !textOf('docs/errors.md').includes(code))).toEqual([])
  })

  test('lists every page in the README', () => {
    const unlisted = pages.slice(1).filter(({ path }) => !textOf('README.md').includes(`(${path})`))
    expect(unlisted.map(({ path }) => path)).toEqual([])
  })

  test('has no link to a missing file or heading', () => {
    const anchorsOf = (text) =>
      [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
    const broken = pages.flatMap(({ path, text }) =>
      [
        ...text
          .replace(/^```.*?^```|`[^`\n]*`/gms, '')
          .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g),
      ]
        .filter(([, file, anchor]) => {
          const target = file ? join(path, '..', file) : path
          if (anchor) return !anchorsOf(textOf(target) ?? '').includes(anchor)
          return (
            !ts.sys.fileExists(join(root, target)) && !ts.sys.directoryExists(join(root, target))
          )
        })
        .map(([link]) => `${path}: ${link}`),
    )
    expect(broken).toEqual([])
  })
})
