import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, inject, test } from 'vitest'
import { shellEnvironment } from './harness/environment'

const root = fileURLToPath(new URL('../..', import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'bridged-package-'))
afterAll(() => rmSync(scratch, { recursive: true }))

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env: shellEnvironment(), encoding: 'utf8', stdio: 'pipe' })

/** A repository of the files that git would commit, so that it has no dist/ and no node_modules. */
function gitUrl() {
  const repository = join(scratch, 'repository')
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(repository, file))
  }
  const git = (...args) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args)
  git('init')
  git('add', '.')
  git('commit', '--no-gpg-sign', '-m', 'The working tree')
  return `git+${pathToFileURL(repository)}`
}

const APP = `
import { createElement, useState } from 'react'
import { renderToString } from 'react-dom/server'
import { bridgeOf } from 'bridged-hooks'

/* @bridged */
function useCounter(start = 0) {
  const [count, setCount] = useState(start)
  return { count, increment: () => setCount((c) => c + 1), isAbove: (limit) => count > limit }
}

function Count() {
  const { count, isAbove } = useCounter()
  return \`\${count} \${isAbove(5)}\`
}

const Provider = bridgeOf(useCounter).StoreProvider
console.log(renderToString(createElement(Provider, { logicArgs: [10] }, createElement(Count))))
`

const CONTEXT_APP = `
import { createContext, createElement, useContext, useState } from 'react'
import { renderToString } from 'react-dom/server'

/* @bridged */
const Counter = createContext(null)

function Provider({ children }) {
  const [count, setCount] = useState(10)
  return createElement(Counter.Provider, { value: { count, setCount } }, children)
}

const Count = () => useContext(Counter).count
console.log(renderToString(createElement(Provider, null, createElement(Count))))
`

describe.each([
  ['npm pack', () => inject('tarball')],
  ['a git URL', gitUrl],
])('installed in an empty folder from %s', (name, locate) => {
  const folder = join(scratch, name)
  const node = (...args) => run(folder, process.execPath, ...args)

  beforeAll(() => {
    mkdirSync(folder)
    writeFileSync(join(folder, 'package.json'), '{ "private": true }')
    writeFileSync(join(folder, 'babel.config.json'), '{ "plugins": ["bridged-hooks/babel"] }')
    writeFileSync(join(folder, 'app.mjs'), APP)
    run(
      folder,
      'npm',
      'install',
      locate(),
      'react@19',
      'react-dom@19',
      '@babel/core@7',
      '@babel/cli@7',
    )
  })

  test('compiles and renders a hook', () => {
    run(folder, 'npx', 'babel', 'app.mjs', '--out-file', 'compiled.mjs')
    expect(node('compiled.mjs')).toBe('10 true\n')
  })

  test('runs a tagged context without zustand', ({ onTestFinished }) => {
    const zustand = join(folder, 'node_modules/zustand')
    renameSync(zustand, `${zustand}-away`)
    onTestFinished(() => renameSync(`${zustand}-away`, zustand))
    writeFileSync(join(folder, 'context.mjs'), CONTEXT_APP)
    run(folder, 'npx', 'babel', 'context.mjs', '--out-file', 'tagged.mjs')

    expect(readFileSync(join(folder, 'tagged.mjs'), 'utf8')).toContain('bridged-hooks/context')
    expect(node('tagged.mjs')).toBe('10\n')
    expect(node('-p', "typeof require('bridged-hooks/context').TrackedProvider")).toBe('function\n')
  })

  test('compiles through an adapter, with no dependency but its own', () => {
    const script = `
      const { readFileSync } = require('node:fs')
      require('bridged-hooks/vite')().transform.handler(readFileSync('app.mjs', 'utf8'), 'app.mjs').then(({ code }) => console.log(code))`
    writeFileSync(join(folder, 'adapted.mjs'), node('-e', script))
    expect(node('adapted.mjs')).toBe('10 true\n')
  })

  test.each(['import', 'require'])('gives a server component inert bridges (%s)', (load) => {
    const script = `Promise.resolve(${load}('bridged-hooks')).then(({ createHookBridge }) =>
      createHookBridge({}).useBridged()).catch(({ code }) => console.log(code))`
    expect(node('--conditions=react-server', '-e', script)).toBe('BRIDGED_SERVER_COMPONENT\n')
  })

  test.each(['react-server', 'react-native'])(
    'has an audit that does nothing under %s',
    (condition) => {
      const script = "require('bridged-hooks/audit').startAudit().report().spared.renders"
      expect(node(`--conditions=${condition}`, '-p', script)).toMatch(/BRIDGED_AUDIT_OFF.*\n0\n$/)
    },
  )

  test('has a working command', () => {
    const [{ keys }] = JSON.parse(run(folder, 'npx', 'bridged', 'explain', '--json', 'app.mjs'))
    expect(keys.isAbove).toMatchObject({ kind: 'tracked', captures: ['count'] })
  })

  test.each([
    '',
    '/util',
    '/compat',
    '/context',
    '/audit',
    '/babel',
    '/next',
    '/loader',
    '/vite',
    '/esbuild',
    '/eslint',
  ])('loads bridged-hooks%s as ESM and as CommonJS', (entry) => {
    const script = `
        const namesOf = (module) => typeof module === 'function' ? ['default'] : Object.keys(module)
        import('bridged-hooks${entry}').then((esm) =>
          console.log(JSON.stringify([esm.default ?? esm, require('bridged-hooks${entry}')].map(namesOf))))`
    const [esm, commonJs] = JSON.parse(node('-e', script))
    expect(esm).not.toEqual([])
    expect(commonJs.sort()).toEqual(esm.sort())
  })

  test.each(['util', 'compat', 'context', 'audit'])(
    'resolves %s where `exports` is ignored',
    (entry) => {
      // So it is for a path, as for any name in Jest 27 and in older versions of Metro.
      const script = `require('./node_modules/bridged-hooks/${entry}') === require('bridged-hooks/${entry}')`
      expect(node('-p', script)).toBe('true\n')
    },
  )

  test.each(['index', 'util', 'compat', 'context'])("keeps 'use client' in %s", (entry) => {
    for (const extension of ['mjs', 'cjs']) {
      const file = join(folder, 'node_modules/bridged-hooks/dist', `${entry}.${extension}`)
      expect(readFileSync(file, 'utf8')).toMatch(/^["']use client["']/)
    }
  })
})

test.each([
  ['publint', '--strict'],
  ['attw', '--quiet'],
])('the package is clean under %s', (tool, flag) => {
  expect(() => run(root, 'npx', tool, inject('tarball'), flag)).not.toThrow()
})
