import type { Page } from 'playwright-core'
import { beforeAll, describe, expect, test } from 'vitest'
import { installedApp } from './harness/app'
import { browser, eventually, expectSteadyCaret, meters, textOf } from './harness/browser'
import { foundInBundle } from './harness/bundle'
import { runningServer, type Server } from './harness/server'

const app = installedApp(['examples/react-router'])
const open = browser()

const panelsOf = (page: Page) => ({
  context: page.getByRole('region', { name: 'Context' }),
  bridged: page.getByRole('region', { name: 'Bridged' }),
})

function testDemo(server: Server): void {
  test('the same steps re-render everything under Context, and only the readers when bridged', async () => {
    const { page, problems } = await open(server.url)
    const { context, bridged } = panelsOf(page)

    await bridged.getByLabel('Your name').pressSequentially('Ada')
    await bridged.getByText('Add Latte').click()
    await context.getByText('Add Matcha').click()

    for (const panel of [context, bridged]) {
      await textOf(panel.locator('.greeting')).toBe('Hello, Ada!')
      await textOf(panel.locator('.total')).toBe('$8.00')
    }
    expect(Object.values(await meters(context))).toEqual(Array(9).fill(5))
    expect(await meters(bridged)).toEqual({
      Navigation: 0,
      NameField: 3,
      Greeting: 3,
      Espresso: 0,
      Latte: 0,
      Matcha: 0,
      Tray: 2,
      Total: 2,
      ClearButton: 0,
    })
    await textOf(context.locator('header strong')).toBe('45')
    await textOf(bridged.locator('header strong')).toBe('10')
    expect(problems).toEqual([])
  })

  test('a component flashes when it re-renders', async () => {
    const { page } = await open(server.url)
    const { bridged } = panelsOf(page)
    // Stopped animations cannot end before a slow machine has looked at them.
    const devtools = await page.context().newCDPSession(page)
    await devtools.send('Animation.setPlaybackRate', { playbackRate: 0 })

    await bridged.getByText('Add Latte').click()

    await eventually(() =>
      bridged
        .locator('[data-meter]')
        .evaluateAll((boxes) =>
          boxes
            .filter((box) => box.getAnimations({ subtree: true }).length)
            .map((box) => box.dataset.meter),
        ),
    ).toEqual(['Tray', 'Total'])
  })

  test('a function that closes over the URL renews with it, and the order survives navigation', async () => {
    const { page, problems } = await open(server.url)
    const { context, bridged } = panelsOf(page)
    await bridged.getByText('Add Espresso').click()

    await bridged.getByRole('link', { name: 'Large' }).click()
    await textOf(bridged.locator('.drink span').first()).toBe('$3.30')
    expect(await meters(bridged)).toMatchObject({ Espresso: 1, Greeting: 0, ClearButton: 0 })

    await bridged.getByRole('link', { name: 'Receipt' }).click()
    for (const panel of [context, bridged]) {
      await textOf(panel.getByRole('listitem').first()).toBe('1 × Espresso$3.30')
    }
    expect(problems).toEqual([])
  })

  test('the caret stays put in the middle of the shared name', async () => {
    const { page } = await open(server.url)
    const { bridged } = panelsOf(page)
    const typed = await expectSteadyCaret(bridged.getByLabel('Your name'))

    await textOf(bridged.locator('.greeting')).toBe(`Hello, ${typed}!`)
  })
}

describe('dev', () => {
  const server = runningServer(app, ['vite'])
  testDemo(server)

  test('the audit finds the label that is stale on purpose, and nothing else', async () => {
    const { page, problems } = await open(server.url)
    await page.getByRole('link', { name: 'try the audit' }).click()
    await page.getByText('Add Latte').click()
    await page.getByRole('link', { name: 'Large' }).click()
    await textOf(page.getByRole('status')).toBe('No differences')

    await page.getByLabel('Your name').pressSequentially('Ada')

    await textOf(page.getByRole('status')).toBe('1 difference')
    await textOf(page.locator('.differences li')).toMatch(
      /^CupLabel \(\/src\/audit\/cup-label\.tsx:\d+\)/,
    )
    expect(problems).toEqual([])
  })

  test('a live edit of the provider keeps the order and changes the prices', async () => {
    const { page, problems, readyForEdits, reloads } = await open(server.url)
    const { context, bridged } = panelsOf(page)
    await readyForEdits(app, 'src/cafe/cup.tsx')
    await bridged.getByText('Add Latte').click()

    app.edit('src/cafe/order-context.tsx', '80 : 0', '80 : 20')

    for (const panel of [bridged, context]) {
      await textOf(panel.locator('.total')).toBe('$4.00')
      await textOf(panel.locator('.drink span').first()).toBe('$2.70')
    }
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })
})

describe('production', () => {
  beforeAll(async () => {
    await app.run(['tsc'])
    await app.run(['vite', 'build'])
  })
  testDemo(runningServer(app, ['vite', 'preview']))

  test('the bundle holds the app, but no file path and no audit', () => {
    const texts = ['Clear the tray', 'order-context', app.folder, 'Bridged audit', 'was stale']
    expect(foundInBundle(app, 'dist', texts)).toEqual(['Clear the tray'])
  })
})
