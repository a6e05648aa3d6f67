/** A temporary folder of files, and the command run in it. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import type { Plan, Report } from '../adopt/types'
import { run } from '../run'
import { type Style, styleFor } from '../output/terminal'

export type Files = Record<string, string | Buffer | { linkTo: string }>

export interface Outcome {
  exitCode: number
  stdout: string
  stderr: string
}

/** The folder is removed when the test ends. */
export function createProject(files: Files): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'bridged cli ')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true }))
  for (const [name, content] of Object.entries(files)) {
    const path = join(root, name)
    mkdirSync(dirname(path), { recursive: true })
    if (typeof content === 'object' && 'linkTo' in content) symlinkSync(content.linkTo, path)
    else writeFileSync(path, content)
  }
  return root
}

export function runIn(cwd: string, args: string[], style: Style = styleFor({}, {})): Outcome {
  let stdout = ''
  let stderr = ''
  const exitCode = run(args, {
    cwd,
    style,
    out: (text) => (stdout += text),
    err: (text) => (stderr += text),
  })
  return { exitCode, stdout, stderr }
}

export const explain = (files: Files, ...args: string[]): Outcome =>
  runIn(createProject(files), ['explain', ...args])

/** The smallest annotated module. */
export const HOOK = '/* @bridged */ export const useOne = () => ({ one: 1 })\n'

export const DRAFT = `import { useState } from 'react'

/* @bridged */
export function useDraft(post) {
  const [text, setText] = useState('')
  const send = () => post(text)
  const submit = () => {
    send()
  }
  return { text, setText, submit, /* @volatile */ now: Date.now() }
}
`

export const adopt = (files: Files, ...args: string[]): Outcome =>
  runIn(createProject(files), ['adopt', ...args])

/** A context whose `add` closes over state, and so is tracked. */
export const CART = `import { createContext, useContext, useState } from 'react'

export const CartContext = createContext(null)

export function CartProvider({ children }) {
  const [items, setItems] = useState([])
  const [note, setNote] = useState('')
  const add = (item) => setItems([...items, item])
  return (
    <CartContext value={{ items, note, setNote, add }}>
      {children}
    </CartContext>
  )
}

export function useCart() {
  const cart = useContext(CartContext)
  if (!cart) throw new Error('No cart')
  return cart
}
`

/** A file with one component, `Reader`, that has this body. */
export const reader = (body: string, imports = "import { useCart } from './cart'"): string =>
  `${imports}\nexport function Reader(props) {\n${body}\n}\n`

export const IN_HANDLER = 'const { add } = useCart(); return <a onClick={() => add(1)} />'
export const IN_RENDER = 'const { add } = useCart(); return add(1)'

export function reportFor(files: Files, ...args: string[]): Report {
  const { stdout, stderr } = adopt(files, '--json', ...args)
  if (stderr) throw new Error(stderr)
  return JSON.parse(stdout)
}

/** What `adopt` decides for the first context or hook in a project. */
export const planFor = (files: Files, ...args: string[]): Plan =>
  reportFor(files, ...args).found[0]!
