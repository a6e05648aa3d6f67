// The line of a set-up file, in each runner, with the built package.
import { expect, test } from 'vitest'
import { createProject } from '../swc-plugin-shim/testing/project'

const FILES = {
  'app.jsx': `
    import { createContext, useContext, useState } from 'react'
    import { Word } from 'words'
    /* @bridged */ const Lang = createContext(null)
    let word = 'Menu'
    export const Stale = () => <p title={useContext(Lang).name}><Label /></p>
    const Label = () => <Word read={read} />
    const read = () => word
    export const Current = () => useContext(Lang).name
    export function App({ children }) {
      const [lang, setLang] = useState('en')
      const change = () => { word += '!'; setLang('de') }
      return <Lang.Provider value={{ lang, name: 'Ada' }}><button onClick={change} /><main>{children}</main></Lang.Provider>
    }`,
  // The change shows in a package's component, which cannot be marked.
  'node_modules/words/index.js': `exports.Word = ({ read }) => require('react').createElement('b', null, read())`,
  'app.test.jsx': `
    import { fireEvent, render } from '@testing-library/react'
    import { App, Current, Stale } from './app'
    beforeEach(() => void (typeof vi === 'undefined' ? jest : vi).useFakeTimers())
    test('stale', () => void fireEvent.click(render(<App><Stale /></App>).getByRole('button')))
    test('current', () => void fireEvent.click(render(<App><Current /></App>).getByRole('button')))`,
  'setup.js': `import { auditTests } from 'bridged-hooks/audit'\nauditTests()`,
  '.swcrc': JSON.stringify({
    jsc: {
      parser: { syntax: 'ecmascript', jsx: true },
      transform: { react: { runtime: 'automatic' } },
    },
  }),
  'jest.config.js': `module.exports = {
    testEnvironment: 'jsdom', setupFilesAfterEnv: ['./setup.js'], transform: { '\\\\.jsx?$': 'bridged-hooks/jest' } }`,
  'vitest.config.mjs': `
    import bridged from 'bridged-hooks/vite'
    export default { plugins: [bridged()], test: { globals: true, environment: 'jsdom', setupFiles: 'setup.js' } }`,
}

test.each([
  ['Jest', 'jest/bin/jest.js', '--runInBand', '--no-watchman', '--no-cache'],
  ['Vitest', 'vitest/vitest.mjs', 'run'],
])('%s fails the test with a stale reader, and no other', (_, command, ...args) => {
  const { output } = createProject(FILES).node(`../node_modules/${command}`, ...args)
  expect(output).toMatch(/Tests:? +1 failed[, |]+1 passed/)
  expect(output).toMatch(
    /BRIDGED_AUDIT_DIFFERENCE\] Label \(.*app\.jsx:\d+\) was stale.*"Menu".*"Menu!"/,
  )
  expect(output).not.toMatch(/console\.(error|warn)|stderr/)
})
