import { describe, expect, test } from 'vitest'
import { CART, IN_HANDLER, planFor, reader } from '../testing/project'
import { codeOf } from './page-code'
import { scanImports } from './scan-imports'

const SAMPLE = "import { useCart } from './sample'"
const REAL = "import { useCart } from './real'"
const PROSE = 'An order goes from `OPEN` to `PAID`, or from "draft". We import (and require(x)) it.'
const FENCE = '```'

function importsOf(file, text) {
  const { imports, computed, indirect } = scanImports(codeOf(text, file))
  expect([computed, indirect]).toEqual([[], []])
  return imports.map(({ specifier, line }) => `${specifier}:${line}`)
}

describe.each(['\n', '\r\n'])('with lines that end in %j, only real imports count', (newline) => {
  test.each([
    ['a.mdx', [PROSE, '', REAL], 3],
    ['a.mdx', [`${FENCE}tsx`, SAMPLE, '', "await import('./sample')", FENCE, '', REAL], 7],
    ['a.mdx', ['````md', FENCE, SAMPLE, FENCE, '````', '~~~', SAMPLE, '~~~', '', REAL], 10],
    ['a.mdx', [`1. ${FENCE}js`, `   {import('./sample')}`, `   ${FENCE}`, '', REAL], 5],
    ['a.mdx', ["Write `{import('./sample')}`, or a lone ` mark.", '', REAL], 3],
    ['a.mdx', ['---', 'title: Moving from "Redux" {', '---', REAL, '', '}'], 4],
    ['a.mdx', ['import {', '', '  useCart,', "} from './real'", '', PROSE], 1],
    ['a.mdx', ['export const code = `', '', SAMPLE, '`', REAL], 5],
    ['a.mdx', ['<Code text={`', SAMPLE, '`} />', '', "{import('./real')}"], 5],
    ['a.mdx', ["{'{'}", '', REAL, '', "{'}'}"], 3],
    ['a.mdx', ['{/*', SAMPLE, '*/}', '', REAL], 5],
    ['a.astro', ['---', REAL, `const code = "${SAMPLE}"`, '---', `<pre>${SAMPLE}</pre>`, PROSE], 2],
    ['a.astro', ['<Code code={`import("./sample")`} />', '<script>', REAL, '</script>'], 3],
    ['a.astro', ['<script src="a.js" />', PROSE, '<script>', REAL, '</script>'], 4],
    ['a.vue', ['<script setup generic="T extends A<B>">', REAL, '</script>', PROSE, SAMPLE], 2],
    ['a.vue', [`<!-- <script>${SAMPLE}</script> -->`, `<a @click="import('./real')" />`], 2],
    ['a.svelte', ['<script module></script>', '<script lang="ts">', REAL, '</script>', PROSE], 3],
    ['a.svelte', [`<code>${SAMPLE}</code>`, "{#await import('./real') then cart}{/await}"], 2],
    ['a.ts', ['// It goes from `OPEN` to `PAID`.', REAL], 2],
  ])('in %s: %j', (file, lines, line) => {
    expect(importsOf(file, lines.join(newline))).toEqual([`./real:${line}`])
  })
})

test('a page of prose and samples changes nothing that `adopt` decides', () => {
  const files = { 'cart.tsx': CART, 'reader.tsx': reader(IN_HANDLER) }
  const page = `${PROSE}\n\n${FENCE}js\nimport { useCart } from './cart'\n${FENCE}\n`
  expect(planFor({ ...files, 'guide.mdx': page })).toEqual(planFor(files))
})
