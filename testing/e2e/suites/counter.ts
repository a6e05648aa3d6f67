import { expect, test } from 'vitest'
import type { App } from '../harness/app'
import { expectSteadyCaret, type Open, textOf, type Visit } from '../harness/browser'
import { foundInBundle } from '../harness/bundle'

/** Opens apps/shared's page, and waits until it is interactive. */
export async function openCounter(open: Open, url: string): Promise<Visit> {
  const visit = await open(url)
  await visit.page.locator('#increment[data-commits]').waitFor()
  return visit
}

/** What apps/shared's page does under every host, in development and in production. The tests can share a page. */
export function testSharing(visit: () => Promise<Visit>): void {
  test('readers share one hook, and a reader of methods does not re-render', async () => {
    const { page, problems } = await visit()
    const increment = page.locator('#increment')
    const commits = await increment.getAttribute('data-commits')

    await increment.click({ clickCount: 2 })

    await textOf(page.locator('#count')).toBe('7')
    await textOf(page.locator('#description')).toBe('count is 7')
    expect(await increment.getAttribute('data-commits')).toBe(commits)
    expect(problems).toEqual([])
  })

  test('same-named hooks in two files do not collide', async () => {
    const { page } = await visit()
    const count = await page.textContent('#count')
    await page.click('#rival')

    await textOf(page.locator('#rival')).toBe('99')
    expect(await page.textContent('#count')).toBe(count)
  })

  test('the caret stays put in the middle of a shared input', async () => {
    const { page } = await visit()
    const typed = await expectSteadyCaret(page.locator('#note'))

    await textOf(page.locator('#echo')).toBe(typed)
  })
}

export function testBundle(app: App, folder: string): void {
  test('the bundle holds the hook, but no file path', () => {
    const texts = ['count is ', 'use-counter', 'all-in-one', app.folder]
    expect(foundInBundle(app, folder, texts)).toEqual(['count is '])
  })
}
