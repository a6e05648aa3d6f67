import { randomUUID } from 'node:crypto'
import type { Browser, BrowserContext, Locator, Page } from 'playwright-core'
import { afterAll, beforeAll, expect } from 'vitest'
import { launchChromium } from '../../chromium'
import type { App } from './app'

/** How long to wait for a condition. Only a failure waits it out, so it can suit a slow machine. */
const PATIENCE = 90_000

export interface Visit {
  page: Page
  /** Warnings, errors and requests to other hosts, since the page opened. */
  problems: string[]
  /** Waits until edits reach the page, by trying harmless ones on a file of components. */
  readyForEdits(app: App, file: string): Promise<void>
  /** How often the page has reloaded since `readyForEdits`. */
  reloads(): number
}

export type Open = (url: string) => Promise<Visit>

/** For the enclosing suite: a browser with one page at a time, which the next one replaces. */
export function browser(): Open {
  let chromium: Browser | undefined
  let context: BrowserContext
  beforeAll(async () => {
    chromium = await launchChromium()
    context = await chromium.newContext()
  })
  afterAll(() => chromium?.close())

  return async (url) => {
    for (const previous of context.pages()) await previous.close()
    const page = await context.newPage()
    page.setDefaultTimeout(PATIENCE)

    const problems: string[] = []
    page.on('pageerror', (error) => problems.push(error.message))
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) problems.push(message.text())
    })
    page.on('request', (request) => {
      const isRemote =
        /^https?:/.test(request.url()) && !request.url().startsWith(new URL(url).origin)
      if (isRemote) problems.push(`Requested ${request.url()}`)
    })

    let isConnected = false
    let loads = 0
    page.on('websocket', (socket) => socket.once('framereceived', () => (isConnected = true)))
    page.on('domcontentloaded', () => loads++)

    await page.goto(url)
    return {
      page,
      problems,
      async readyForEdits(app, file) {
        await eventually(() => isConnected).toBe(true)
        await editUntilSeen(page, app, file)
        loads = 0
      },
      reloads: () => loads,
    }
  }
}

/** Turbopack loses an edit made soon after a page connects, and gives no sign of being ready. */
async function editUntilSeen(page: Page, app: App, file: string): Promise<void> {
  for (let timeout = 3000; timeout < PATIENCE; timeout *= 2) {
    const mark = randomUUID()
    app.append(file, `Object.assign(globalThis, { lastEdit: '${mark}' })`)
    const seen = page.waitForFunction(`globalThis.lastEdit === '${mark}'`, null, { timeout })
    if (await seen.then(Boolean, () => false)) return
  }
  throw new Error(`No edit of ${file} reached the page.`)
}

/** Lets consecutive tests share a page, because loading one in development takes seconds. */
export function sharedPage<Visited>(visit: () => Promise<Visited>): () => Promise<Visited> {
  let visited: Promise<Visited> | undefined
  return () => (visited ??= visit())
}

export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { timeout: PATIENCE, interval: 100 })
}

export function textOf(locator: Locator) {
  return eventually(() => locator.textContent())
}

/** The counts that the examples show, by component: `{ Composer: 3, StatusBar: 0 }`. */
export async function meters(scope: Page | Locator): Promise<Record<string, number>> {
  const entries = await scope
    .locator('[data-meter]')
    .evaluateAll((boxes) =>
      boxes.map((box) => [box.dataset.meter, Number(box.querySelector('.caption b')!.textContent)]),
    )
  return Object.fromEntries(entries)
}

/**
 * Types into the middle of an input, key by key. A value that reached the input late would throw
 * the caret to the end, and the remaining keys would land there.
 */
export async function expectSteadyCaret(input: Locator): Promise<string> {
  await input.fill('Ada Lovelace')
  for (let left = 'Lovelace'.length; left > 0; left--) await input.press('ArrowLeft')
  await input.pressSequentially('King ')

  const value = 'Ada King Lovelace'
  expect(
    await input.evaluate((field: HTMLInputElement) => [field.value, field.selectionStart]),
  ).toEqual([value, 'Ada King '.length])
  return value
}
