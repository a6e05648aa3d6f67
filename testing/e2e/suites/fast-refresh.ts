import { expect, test } from 'vitest'
import type { App } from '../harness/app'
import { eventually, textOf, type Visit } from '../harness/browser'

const HOOK = 'counter/use-counter.ts'
const READERS = 'counter/readers.tsx'
const TAG = '/* @bridged */\n'

/**
 * Live edits of apps/shared. They stay until the server stops, because undoing one would race with
 * the next test's page load. So no test relies on text that another changes.
 */
export function testFastRefresh(app: App, visit: () => Promise<Visit>): void {
  /** Opens the page and gives it some state to lose. */
  async function visitWithState() {
    const visited = await visit()
    const { page } = visited
    await visited.readyForEdits(app, READERS)
    await page.fill('#note', 'kept')
    await page.click('#rival')
    await textOf(page.locator('#rival')).toBe('99')
    return visited
  }

  test("editing a hook's body keeps its state and runs the new functions", async () => {
    const { page, problems, reloads } = await visitWithState()
    await page.click('#increment')
    await textOf(page.locator('#count')).toBe('6')

    app.edit(
      HOOK,
      'current + 1)\n  const describe = () => `count is',
      'current + 10)\n  const describe = () => `count became',
    )
    // `count` has not changed, so only the edit can renew `describe`.
    await textOf(page.locator('#description')).toBe('count became 6')
    await page.click('#increment')

    await textOf(page.locator('#count')).toBe('16')
    await textOf(page.locator('#echo')).toBe('kept')
    await textOf(page.locator('#rival')).toBe('99')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })

  test('a method that is edited to close over state never goes stale', async () => {
    const { page, problems, reloads } = await visitWithState()

    app.edit(
      'counter/rival/use-counter.ts',
      "'rival', decrement: () => setCount((current) => current - 1)",
      "'edited', decrement: () => setCount(count - 1)",
    )
    await textOf(page.locator('#rival[title=edited]')).toBe('99')
    await page.click('#rival', { clickCount: 2 })

    await textOf(page.locator('#rival')).toBe('97')
    await textOf(page.locator('#echo')).toBe('kept')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })

  test('editing a reader keeps the state', async () => {
    const { page, problems, reloads } = await visitWithState()

    app.edit(READERS, '<p id="echo">', '<p id="echo" title="edited">')

    await textOf(page.locator('#echo[title=edited]')).toBe('kept')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })

  test('adding a hook call remounts the provider cleanly', async () => {
    const { page, problems, reloads } = await visitWithState()

    app.edit(HOOK, '  const [count,', '  useState(-1)\n  const [count,')

    await textOf(page.locator('#echo')).toBe('')
    await textOf(page.locator('#count')).toBe('5')
    await page.fill('#note', 'alive')
    await textOf(page.locator('#echo')).toBe('alive')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })

  test('a file with a hook, its provider and its reader never loses the provider', async () => {
    const { page, problems, reloads } = await visitWithState()

    app.edit('counter/all-in-one.tsx', '`lamp ', '`light ')
    await textOf(page.locator('#lamp')).toBe('light off')
    await page.click('#lamp')

    await textOf(page.locator('#lamp')).toBe('light on')
    await textOf(page.locator('#echo')).toBe('kept')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })

  test("editing the providers' file never loses a provider", async () => {
    const { page, problems, reloads } = await visitWithState()

    const mark = 'if (typeof document !== "undefined") document.documentElement.dataset.edited = ""'
    app.edit('counter/providers.ts', 'export const Rival', `${mark}\nexport const Rival`)
    await page.locator('html[data-edited]').waitFor()

    // The state may go with the old providers at any moment now.
    await eventually(async () => {
      await page.fill('#note', 'alive')
      return page.textContent('#echo')
    }).toBe('alive')
    expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
  })
}

export function testErrorOverlay(app: App, visit: () => Promise<Visit>, selector: string): void {
  test('a compile error reaches the overlay with its file and line, and its fix clears it', async () => {
    const { page, readyForEdits } = await visit()
    await readyForEdits(app, READERS)
    const overlay = page.locator(selector)

    const line = app.edit(HOOK, `${TAG}export function useCounter`, `${TAG}export function counter`)

    await eventually(() => overlay.innerText()).toContain('BRIDGED_NOT_A_HOOK')
    const text = await overlay.innerText()
    expect(text).toContain(HOOK)
    // After the file's name, or as the marked line of a code frame.
    expect(text).toMatch(new RegExp(`${HOOK}:${line}:|> +${line} \\|`))

    app.edit(HOOK, 'export function counter', 'export function useCounter')

    await overlay.waitFor({ state: 'hidden' })
    await textOf(page.locator('#count')).toBe('5')
  })
}
