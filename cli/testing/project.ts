/** A temporary folder of files, and the command run in it. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { run } from '../run'
import { type Style, styleFor } from '../terminal'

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
