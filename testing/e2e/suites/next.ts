import { beforeAll, describe, expect, test } from 'vitest'
import { installedApp } from '../harness/app'
import { browser, eventually, sharedPage, textOf, type Visit } from '../harness/browser'
import { runningServer, type Server } from '../harness/server'
import { testTaggedContext, testTaggedContextHtml, testTaggedContextRefresh } from './context'
import { openCounter, testBundle, testSharing } from './counter'
import { testErrorOverlay, testFastRefresh } from './fast-refresh'

const ROUTERS = { 'App Router': '/', 'Pages Router': '/pages-router' }

interface NextVersion {
  /** Installed over the version in apps/next's lockfile. */
  packages?: string[]
  /** The flag that chooses each bundler. */
  bundlers: Record<'Turbopack' | 'webpack', string[]>
  /** The values of `reactCompiler` to build with. Each costs a build per bundler. */
  reactCompiler: boolean[]
  /** Whether its React lets a server component render a client's context. */
  providesOnServer: boolean
}

/** Runs apps/next under one version of Next.js. */
export function testNext({
  packages,
  bundlers,
  reactCompiler,
  providesOnServer,
}: NextVersion): void {
  const app = installedApp(['testing/e2e/apps/next', 'testing/e2e/apps/shared'], packages)
  const open = browser()
  const visitor =
    (server: Server, path = '/') =>
    () =>
      openCounter(open, server.url + path)

  function testRouters(server: Server): void {
    describe.each(Object.entries(ROUTERS))('%s', (_, path) => {
      test("the server's HTML shows the hook's values", async () => {
        const response = await fetch(server.url + path)
        expect(await response.text()).toContain('<p id="description">count is 5</p>')
      })
      const visit = sharedPage(visitor(server, path))
      testSharing(visit)
      testTaggedContextHtml(() => server.url + path)
      testTaggedContext(visit)
      testUserConfig(visit)
      if (path === '/') testServerComponent(visit)
    })

    test.runIf(providesOnServer)(
      "a server component provides a client's tagged context",
      async () => {
        const { page, problems } = await open(`${server.url}/locale`)
        await textOf(page.locator('#locale')).toBe('cy-GB')
        expect(problems).toEqual([])
      },
    )
  }

  describe.each(Object.entries(bundlers))('%s', (_, flags) => {
    describe('dev', () => {
      const server = runningServer(app, ['next', 'dev', ...flags])
      testRouters(server)
      test('an edit keeps the state under the Pages Router too', async () => {
        const { page, problems, readyForEdits, reloads } = await visitor(server, '/pages-router')()
        await readyForEdits(app, 'counter/readers.tsx')
        await page.getByRole('button', { name: 'Exclaim' }).click()

        app.edit('features/use-greeting.template.ts', '{ greeting,', '{ greeting: `(${greeting})`,')

        await textOf(page.locator('#greeting')).toBe('(Filled in!)')
        expect({ problems, reloads: reloads() }).toEqual({ problems: [], reloads: 0 })
      })
      // With or without the tag, the App Router reloads for a client file that exports a context.
      testTaggedContextRefresh(app, visitor(server, '/pages-router'))
      testFastRefresh(app, visitor(server))
      testErrorOverlay(app, visitor(server), '[data-nextjs-dialog]')
    })

    describe.each(reactCompiler)('build, reactCompiler: %s', (isOn) => {
      const env = { REACT_COMPILER: isOn ? '1' : '' }
      beforeAll(async () => {
        await app.run(['next', 'build', ...flags], env)
      })
      const server = runningServer(app, ['next', 'start'], env)
      testRouters(server)
      testBundle(app, '.next/static')

      test(`a shared hook and its reader are ${isOn ? '' : 'not '}memoised`, async () => {
        const { page } = await visitor(server)()
        await page.click('#ticker')

        await eventually(() => page.getAttribute('#ticker', 'data-memoised')).toBe(
          JSON.stringify({ ticks: 1, hook: isOn, reader: isOn }),
        )
      })
    })
  })

  test('bridged-hooks/jest wraps next/jest', async () => {
    const output = await app.run(['jest', '--runInBand', '--cacheDirectory', '.jest-cache'])
    expect(output).toMatch(/Tests: +2 passed, 2 total/)
  })
}

function testUserConfig(visit: () => Promise<Visit>): void {
  test("hooks compile in `transpilePackages`, under the user's own rule, and beside JSX in .js", async () => {
    const { page, problems } = await visit()
    for (const name of ['Toggle', 'Exclaim', 'Dismiss']) {
      await page.getByRole('button', { name }).click()
    }

    await textOf(page.locator('#toggled')).toBe('on')
    await textOf(page.locator('#greeting')).toBe('Filled in!')
    await textOf(page.locator('#banner')).toBe('dismissed')
    expect(problems).toEqual([])
  })
}

function testServerComponent(visit: () => Promise<Visit>): void {
  test('a server component imports a constant that stands beside a shared hook', async () => {
    const { page, problems } = await visit()
    await page.click('#offset')

    await textOf(page.locator('#page-size')).toBe('25')
    await textOf(page.locator('#offset')).toBe('25')
    expect(problems).toEqual([])
  })
}
