// What must hold of a file whichever adapter it passes through.
import { transformSync as swcAlone } from '@swc/core'
import { build as esbuild } from 'esbuild'
import { build as vite } from 'vite'
import { describe, expect, test } from 'vitest'
import esbuildPlugin from './esbuild'
import { createTransformer } from './jest'
import loader from './loader'
import { transformSync } from './swc'
import { createProject } from './testing/project'
import vitePlugin from './vite'

const jsc = { target: 'es2022', parser: { syntax: 'typescript', tsx: true } }
const swcOptions = (filename) => ({ filename, jsc, swcrc: false })
const NAME = 'nav.tsx'

/** Each gives the JavaScript that its host makes of a file, with our step or without it. */
const HOSTS = {
  async vite(code, isOn) {
    const [{ output }] = await vite({
      root: createProject({ [NAME]: code }).root,
      configFile: false,
      logLevel: 'silent',
      plugins: isOn ? [vitePlugin()] : [],
      build: {
        write: false,
        minify: false,
        lib: { entry: NAME, formats: ['es'] },
        rolldownOptions: { external: /^(react|bridged-hooks|\.\/)/ },
      },
    })
    // Each build has a folder of its own.
    return output[0].code.replace(/bridged-\w+\/my café/g, '')
  },
  async esbuild(code, isOn) {
    const { outputFiles } = await esbuild({
      absWorkingDir: createProject({ [NAME]: code }).root,
      entryPoints: [NAME],
      write: false,
      logLevel: 'silent',
      plugins: isOn ? [esbuildPlugin()] : [],
    })
    return outputFiles[0].text
  },
  async loader(code, isOn) {
    const loaded = await new Promise((resolve, reject) => {
      const callback = (error, output) => (error ? reject(error) : resolve(output))
      if (isOn) loader.call({ resourcePath: NAME, getOptions: () => ({}), callback }, code)
      else resolve(code)
    })
    return swcAlone(loaded, swcOptions(NAME)).code
  },
  swc: async (code, isOn) => (isOn ? transformSync : swcAlone)(code, swcOptions(NAME)).code,
  async jest(code, isOn) {
    const options = { jsc, swcrc: false, sourceMaps: false }
    const transformer = isOn
      ? createTransformer({ transformer: ['@swc/jest', options] })
      : (await import('@swc/jest')).createTransformer(options)
    return transformer.process(code, NAME, { supportsStaticESM: true, config: {} }).code
  },
}

const NAV = `import { useAuth } from './auth'
/* @volatile */
export function Nav() {
  return <a onClick={useAuth().signOut} />
}`

describe.each(Object.entries(HOSTS))('%s', (_, compile) => {
  test('compiles a file whose only comment is @volatile on a component', async () => {
    const code = await compile(NAV, true)
    expect(code).toContain('bridged-hooks/context')
    expect(code).toMatch(/enterVolatile\)?\([^]*useAuth\)?\(\)[^]*finally[^]*leaveVolatile\)?\(/)
  })

  test('refuses @volatile on a class component', async () => {
    const code = `import { Component } from 'react'
      /* @volatile */ export class Nav extends Component { render() { return null } }`
    await expect(compile(code, true)).rejects.toThrow('BRIDGED_VOLATILE_CLASS')
  })

  test.each([
    ['in a string', "export const mark = '/* @volatile */ function Nav() {}'"],
    ['in a sentence', '// Not @volatile, for now.\nexport const Nav = () => <a />'],
    ['on a field', 'export class Clock {\n  /** @volatile */\n  now = 0\n}'],
    ['on a constant', '/** @volatile */\nexport const limit = 1'],
    ['in a file that is too large for us', `${NAV}\n${`//${' '.repeat(999)}\n`.repeat(6000)}`],
  ])('leaves the word alone %s', async (_, code) => {
    expect(await compile(code, true)).toBe(await compile(code, false))
  })

  test.each([
    ['{ Cart }', 'const Cart = createContext<Cart | null>(null)'],
    ['type { Cart }', 'const Cart = createContext<Cart | null>(null)'],
    ['{ type Cart, Line }', 'const Cart = createContext<Cart | null>(null)\nfunction Line() {}'],
    ['{ Basket as Cart }', 'export const Cart = createContext<Cart | null>(null)'],
    ['type Cart', 'const Cart = createContext<Cart | null>(null)'],
  ])('compiles `import %s` beside a value of that name', async (imported, declared) => {
    const code = `import { createContext, useContext, useState } from 'react'
      import ${imported} from './types'
      /* @bridged */
      ${declared}
      export function Provider({ children }) {
        const [items, setItems] = useState([])
        return <Cart.Provider value={{ items, setItems }}>{children}</Cart.Provider>
      }
      export const useCart = () => useContext(Cart)`
    const output = await compile(code, true)
    expect(output).toContain('TrackedProvider')
    expect(output).toContain('useTrackedContext')
    expect(output).not.toContain('./types')
  })
})

// Babel needs to be told of Flow by a comment, and a host may be told by its config.
describe('a file with @volatile that we cannot parse goes to the host as it is', () => {
  const code = '/* @volatile */\nexport function Nav(props: {| to: ?string |}) {}'
  const filename = 'nav.js'

  test('in Vite', async () => {
    expect(await vitePlugin().transform.handler.call({}, code, filename)).toBeNull()
  })

  test('in the loader', () => {
    const results = []
    const callback = (error, output) => results.push(error, output)
    loader.call({ resourcePath: filename, getOptions: () => ({}), callback }, code)
    expect(results).toEqual([null, code])
  })

  test('in esbuild', async () => {
    const asText = (build) => build.onLoad({ filter: /nav/ }, () => ({ contents: 'host()' }))
    const { outputFiles } = await esbuild({
      entryPoints: [createProject({ [filename]: code }).path(filename)],
      write: false,
      plugins: [esbuildPlugin(), { name: 'flow', setup: asText }],
    })
    expect(outputFiles[0].text).toBe('host();\n')
  })

  test('in SWC, whose own error it gets', () => {
    expect(() => transformSync(code, { filename, swcrc: false })).toThrow('Syntax Error')
  })

  test('in Jest', () => {
    const project = createProject({ 'echo.js': 'exports.process = (code) => ({ code })' })
    const { process } = createTransformer({ transformer: project.path('echo.js') })
    expect(process(code, filename, {})).toEqual({ code })
  })
})
