import { expect, test } from 'vitest'
import type { App } from '../harness/app'
import { expectSteadyCaret, textOf, type Visit } from '../harness/browser'

const CONTEXT = 'context/basket-context.tsx'
const READERS = 'context/basket-readers.tsx'

async function whenInteractive(visit: () => Promise<Visit>): Promise<Visit> {
  const visited = await visit()
  await visited.page.locator('#basket-add[data-commits]').waitFor()
  return visited
}

/** What apps/shared's tagged context does under every host. The tests can share a page. */
export function testTaggedContext(visit: () => Promise<Visit>): void {
  test("a tagged context re-renders a key's readers, and React's own in another file", async () => {
    const { page, problems } = await whenInteractive(visit)
    const add = page.locator('#basket-add')
    const commits = await add.getAttribute('data-commits')

    await add.click({ clickCount: 2 })

    await textOf(page.locator('#basket')).toBe('basket holds 4')
    await textOf(page.locator('#basket-count')).toBe('4')
    expect(await add.getAttribute('data-commits')).toBe(commits)
    expect(problems).toEqual([])
  })

  test('a tagged component skips its child, whose @method sees the latest render', async () => {
    const { page, problems } = await whenInteractive(visit)
    const checkout = page.locator('#checkout[data-commits]')
    const commits = await checkout.getAttribute('data-commits')
    const count = Number(await page.textContent('#basket-count')) + 1

    await page.click('#basket-add')
    await checkout.click()

    await textOf(page.locator('#summary')).toBe(`${count} of ${count} paid`)
    expect(await checkout.getAttribute('data-commits')).toBe(commits)
    expect(problems).toEqual([])
  })

  test("the caret stays put in an input that holds a tagged context's key", async () => {
    const { page } = await whenInteractive(visit)
    await expectSteadyCaret(page.locator('#basket-label'))
  })
}

/** For a host that renders on the server. */
export function testTaggedContextHtml(url: () => string): void {
  test("the server's HTML shows a tagged context's values", async () => {
    const response = await fetch(url())
    const html = await response.text()
    expect(html).toContain('<p id="basket">basket holds 2</p>')
    expect(html).toContain('<p id="summary">0 of 2 paid</p>')
  })
}

/** A live edit, which stays until the server stops: call it after the tests above. */
export function testTaggedContextRefresh(app: App, visit: () => Promise<Visit>): void {
  test("editing a tagged context's provider keeps its state and runs the new functions", async () => {
    const { page, problems, readyForEdits, reloads } = await whenInteractive(visit)
    await readyForEdits(app, READERS)
    await page.click('#basket-add')
    await page.fill('#basket-label', 'kept')

    app.edit(
      CONTEXT,
      'current + 1)\n  const describe = () => `basket holds',
      'current + 10)\n  const describe = () => `basket has',
    )
    await textOf(page.locator('#basket')).toBe('basket has 3')
    await page.click('#basket-add')

    await textOf(page.locator('#basket')).toBe('basket has 13')
    await textOf(page.locator('#basket-count')).toBe('13')
    expect(await page.inputValue('#basket-label')).toBe('kept')

    // A tagged component keeps its state too, and none of the elements that its old code made.
    await page.click('#checkout')
    app.edit('context/basket-summary.tsx', 'setPaid(count)}', 'setPaid(count - 1)} label="Settle"')
    await textOf(page.locator('#checkout')).toBe('Settle')
    await textOf(page.locator('#summary')).toBe('13 of 13 paid')
    await page.click('#checkout')
    await textOf(page.locator('#summary')).toBe('12 of 13 paid')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })
}
