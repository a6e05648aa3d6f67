// The audit and its panel in Chromium: the built package, on a development build of React.
import { join } from 'node:path'
import { transformSync } from '@babel/core'
import { build } from 'esbuild'
import { beforeAll, expect, test } from 'vitest'
import plugin from '../../babel-plugin'
import { browser, eventually, textOf } from './harness/browser'

const MARKUP = '<img src=x onerror=alert(1)>'

const APP = `
  import { startAudit } from 'bridged-hooks/audit'
  import { StrictMode, createContext, startTransition, useContext, useEffect, useRef, useState } from 'react'
  import { createRoot } from 'react-dom/client'

  /* @bridged */ const Shop = createContext(null)
  let word = 'Menu'

  function Provider({ children }) {
    const [count, setCount] = useState(0)
    const [text, setText] = useState('')
    const add = () => setCount((count) => count + 1)
    return <Shop.Provider value={{ count, text, setText, add, name: 'Ada' }}>{children}</Shop.Provider>
  }
  function Controls() {
    const { add, text, setText } = useContext(Shop)
    return <>
      <input value={text} onChange={(event) => setText(event.target.value)} />
      <button onClick={() => startTransition(add)}>Add</button>
      <button onClick={() => { word = '${MARKUP}'; add() }}>Translate</button>
    </>
  }
  function Spinner() {
    const { name } = useContext(Shop)
    const box = useRef(null)
    const [, redraw] = useState(0)
    useEffect(() => {
      const beat = setInterval(() => redraw(Date.now()), 50)
      let frame = requestAnimationFrame(function move(time) {
        box.current.style.marginLeft = (time % 100) + 'px'
        frame = requestAnimationFrame(move)
      })
      return () => { clearInterval(beat); cancelAnimationFrame(frame) }
    }, [])
    return <p ref={box} title={name}>{Date.now()}</p>
  }
  const Count = () => <h1>{useContext(Shop).count}</h1>
  const Menu = () => <nav title={useContext(Shop).name}>{word}</nav>

  globalThis.audit = startAudit()
  createRoot(document.querySelector('main')).render(
    <StrictMode><Provider><div><Controls /><Spinner /><Count /><Menu /></div></Provider></StrictMode>,
  )`

const open = browser()
let script

beforeAll(async () => {
  const { code } = transformSync(APP, {
    filename: 'app.jsx',
    configFile: false,
    parserOpts: { plugins: ['jsx'] },
    plugins: [[plugin, { refresh: false }]],
  })
  const { outputFiles } = await build({
    stdin: { contents: code, loader: 'jsx', resolveDir: join(import.meta.dirname, '../..') },
    bundle: true,
    write: false,
    jsx: 'automatic',
    // Without the `paths` of ours, the package's name leads to its `exports`.
    tsconfigRaw: {},
    define: { 'process.env.NODE_ENV': '"development"' },
  })
  script = outputFiles[0].text
})

async function visit() {
  const { page, problems } = await open('about:blank')
  await page.setContent('<style>aside, h2 { display: none !important }</style><main></main>')
  await page.addScriptTag({ content: script })
  await textOf(page.locator('h1')).toBe('0')
  return { page, problems, panel: page.getByRole('complementary', { name: 'Bridged audit' }) }
}

test('typing, a transition, a timer and an animation raise no alarm, and the panel counts', async () => {
  const { page, problems, panel } = await visit()
  await page.locator('input').pressSequentially('Ada Lovelace', { delay: 30 })
  await page.getByText('Add', { exact: true }).click()

  await textOf(panel.locator('.readers')).toContain('Shop.count')
  await textOf(panel.locator('.figures')).toMatch(/^[1-9]\d* renders spared/)
  expect(await page.locator('input').inputValue()).toBe('Ada Lovelace')
  await eventually(() => page.evaluate('audit.report()')).toMatchObject({
    differences: [],
    effects: [],
  })
  await textOf(panel.getByRole('status')).toBe('No differences')
  expect(problems).toEqual([])
})

test("a difference appears, with the application's text as text", async () => {
  const { page, problems, panel } = await visit()
  await page.getByText('Translate').click()

  await textOf(panel.getByRole('status')).toBe('1 difference')
  await textOf(panel.locator('.differences li')).toContain(
    `showed "Menu", and a render made it "${MARKUP}"`,
  )
  expect(await page.locator('img').count()).toBe(0)
  expect(problems).toEqual([])
})

test('it folds by keyboard, follows the colour scheme, and goes when the audit stops', async () => {
  const { page, panel } = await visit()
  const isOpen = () => eventually(() => panel.locator('.figures').isVisible())
  await page.getByText('Translate').focus()
  for (const [key, opens] of [
    ['Tab', true],
    ['Enter', false],
    ['Space', true],
    ['Tab', true],
    ['Escape', false],
    ['Enter', true],
  ]) {
    await page.keyboard.press(key)
    await isOpen().toBe(opens)
  }

  const paper = () => panel.evaluate((element) => getComputedStyle(element).backgroundColor)
  expect(await paper()).toBe('rgb(255, 255, 255)')
  await page.emulateMedia({ colorScheme: 'dark' })
  expect(await paper()).toBe('rgb(27, 30, 36)')

  await page.evaluate('audit.stop()')
  expect(await panel.count()).toBe(0)
})
