import { transformSync } from '@babel/core'
import { expect, test } from 'vitest'
import plugin from '..'

const SOURCE = `// @flow
  import { createContext, useContext, useState } from 'react'

  /* @bridged */
  // A comment between.
  export function useCounter(start: number): Counter {
    const [count, setCount] = useState(start)
    /* @method */
    const add = () => setCount(count + 1)
    return { add, /* @volatile */ count }
  }

  export const Theme = /* @bridged */ (createContext(null): Context<?Value>)
  export function Themed({ colour }: Props) {
    return <Theme value={{ colour, /* @method */ log: () => print(colour) }} />
  }
  export const useTheme = () => useContext(Theme)`

const compile = (source, attachComment) =>
  transformSync(source, {
    configFile: false,
    comments: false,
    parserOpts: { plugins: ['flow', 'jsx'], attachComment },
    plugins: [plugin],
  }).code

test('tags and marks are found where the parser attaches no comments to nodes', () => {
  const code = compile(SOURCE, false)
  expect(code).toBe(compile(SOURCE, true))
  expect(code).toMatch(/createHookBridge[^]*TrackedProvider/)
})

test('a tag with nothing after it is an error there too', () => {
  expect(() => compile('function useA() { return 1 /* @bridged */ }\nuseA()', false)).toThrow(
    'BRIDGED_DANGLING_TAG',
  )
})
