import { readFileSync } from 'node:fs'
import * as compat from '../runtime/compat'
import * as util from '../runtime/util'
import { loadModule } from './load-module'

type Exports = ReturnType<typeof loadModule>

/** A ts or tsx block whose first line names its file: `// counter.ts`. */
const NAMED_BLOCK = /^```tsx?\r?\n(\/\/ (([\w-]+)\.tsx?)\r?\n[^]*?)^```/gm
const LOCAL_IMPORT = /from '\.\/([\w-]+)'/g

/**
 * A function that runs named code blocks of a page under docs/, and gives all their exports. Each
 * call runs them and the blocks that they import afresh, as a reload would.
 *
 * @param packages Imports that `require` cannot load, by name.
 */
export function pageLoader(page: string, packages = {}): (...names: string[]) => Exports {
  const text = readFileSync(`${import.meta.dirname}/../docs/${page}`, 'utf8')
  const blocks = [...text.matchAll(NAMED_BLOCK)]

  function load(name: string, modules: Record<string, Exports>): Exports {
    const [, source, filename] = blocks.find((block) => block[3] === name) ?? []
    if (!source) throw new Error(`docs/${page} has no code block that starts with // ${name}.ts`)
    for (const [, imported] of source.matchAll(LOCAL_IMPORT)) load(imported!, modules)
    return (modules[`./${name}`] ??= loadModule(source, { filename, modules }))
  }
  return (...names) => {
    const modules = { 'bridged-hooks/compat': compat, 'bridged-hooks/util': util, ...packages }
    return Object.assign({}, ...names.map((name) => load(name, modules)))
  }
}
