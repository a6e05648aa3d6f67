/** A generated application for `bridged adopt`: features of 100 files, each with a context. */

export const FEATURE_FILES = 100

/** Of a feature's components, these many read its context, and the first half of them the session. */
const READERS = 20

const context = (name: string): string => `
import { type ReactNode, createContext, useContext, useState } from 'react'

const ${name}Context = createContext<${name} | null>(null)

export function ${name}Provider({ children }: { children: ReactNode }) {
  const [items, setItems] = useState<string[]>([])
  const [filter, setFilter] = useState('')
  const add = (item: string) => setItems([...items, item])
  const has = (item: string) => items.includes(item)
  return (
    <${name}Context value={{ items, filter, setFilter, add, has }}>{children}</${name}Context>
  )
}

export function use${name}() {
  const value = useContext(${name}Context)
  if (!value) throw new Error('No provider')
  return value
}
`

const field = (index: number): string => `
      <label className="flex items-center gap-2 text-sm">
        <span>{rows[${index}]?.title ?? 'Untitled'}</span>
        <input value={draft[${index}] ?? ''} onChange={(event) => edit(${index}, event.target.value)} />
      </label>`

function component(feature: number, index: number): string {
  const hooks = [
    ...(index < READERS ? [`Feature${feature}`] : []),
    ...(index < READERS / 2 ? ['Feature0'] : []),
  ].filter((name, at, all) => all.indexOf(name) === at)
  return `
import { useMemo, useState } from 'react'
${hooks.map((name) => `import { use${name} } from '@/${name.toLowerCase()}'`).join('\n')}
import { Part${index + 1} } from './part-${index + 1}'

export function Part${index}({ rows, id }: { rows: { title: string }[]; id: string }) {
${hooks.map((name, at) => `  const { add: add${at}, has: has${at} } = use${name}()`).join('\n')}
  const [draft, setDraft] = useState<Record<number, string>>({})
  const edit = (at: number, text: string) => setDraft((all) => ({ ...all, [at]: text }))
  const sorted = useMemo(() => rows.toSorted((a, b) => a.title.localeCompare(b.title)), [rows])
  return (
    <form>${Array.from({ length: 10 }, (_, at) => field(at)).join('')}
${hooks.map((_, at) => `      <button disabled={has${at}(id)} onClick={() => add${at}(id)} />`).join('\n')}
      <Part${index + 1} rows={sorted} id={id} />
    </form>
  )
}
`
}

/** By path. `adopt` has one tag and one mark to add for each feature. */
export function application(features: number): Record<string, string> {
  const files: Record<string, string> = {
    'package.json': '{ "private": true, "dependencies": { "react": "*" } }',
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  }
  const components = FEATURE_FILES - 3
  for (let feature = 0; feature < features; feature++) {
    const folder = `src/feature${feature}`
    files[`${folder}/context.tsx`] = context(`Feature${feature}`)
    files[`${folder}/index.ts`] = "export * from './context'\nexport * from './part-0'\n"
    files[`${folder}/part-${components}.tsx`] = `export const Part${components} = () => null\n`
    for (let index = 0; index < components; index++) {
      files[`${folder}/part-${index}.tsx`] = component(feature, index)
    }
  }
  return files
}

/** The same as workspace packages, each with a long file that imports all its parts and calls `import()`. */
export function monorepo(features: number): Record<string, string> {
  const files: Record<string, string> = {
    'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
  }
  for (const [path, text] of Object.entries(application(features))) {
    if (path.startsWith('src/'))
      files[path.replace('src/', 'packages/')] = text.replaceAll("'@/", "'@app/")
  }
  const parts = Array.from({ length: READERS }, (_, index) => `Part${index}`)
  for (let feature = 0; feature < features; feature++) {
    const manifest = {
      name: `@app/feature${feature}`,
      private: true,
      main: 'index.ts',
      dependencies: { react: '*' },
    }
    files[`packages/feature${feature}/package.json`] = JSON.stringify(manifest)
    files[`packages/feature${feature}/routes.tsx`] = [
      ...parts.map((name, index) => `import { ${name} } from './part-${index}'`),
      "export const load = () => import('./part-50')",
      ...Array.from(
        { length: 500 },
        (_, at) =>
          `export const Route${at} = () => <${parts[at % READERS]} rows={[]} id="${at}" />`,
      ),
    ].join('\n')
  }
  return files
}
