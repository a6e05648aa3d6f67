import type { BrowserContext, CDPSession } from 'playwright-core'
import type { ContenderName } from '../app/contenders/catalogue'
import type { Driver } from '../app/driver'
import type { WorkloadName } from '../app/workloads/catalogue'

declare const bench: { open: (workload: WorkloadName) => Driver }

interface Content {
  contender: ContenderName
  workload: WorkloadName
  script: string
}

/** The driver of one page, called from Node. It checks the DOM after each mount and batch. */
export interface Tab extends Content, Omit<Driver, 'expectCurrentText'> {
  devtools: CDPSession
  close: () => Promise<void>
}

export async function openTab(
  context: BrowserContext,
  origin: string,
  content: Content,
  cpuTime: boolean,
): Promise<Tab> {
  const page = await context.newPage()
  const errors: unknown[] = []
  page.on('pageerror', (error) => errors.push(error))

  // React reports a failed render to the page, and a DOM check sees only the consequence.
  async function checked<Result>(call: Promise<Result>): Promise<Result> {
    const result = await call.catch((error) => void errors.push(error))
    if (errors.length === 0) return result as Result
    throw new Error(`${content.contender} failed in ${content.workload}.`, { cause: errors[0] })
  }

  await page.goto(`${origin}/${content.contender}`)
  if (!(await page.evaluate(() => crossOriginIsolated))) {
    throw new Error('The page is not cross-origin isolated, so its clock is too coarse.')
  }
  const driver = await checked(page.evaluateHandle((name) => bench.open(name), content.workload))

  const devtools = await context.newCDPSession(page)
  if (cpuTime) await devtools.send('Performance.enable')

  async function mainThreadMilliseconds(): Promise<number> {
    const { metrics } = await devtools.send('Performance.getMetrics')
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime')!.value
  }

  /** Makes a timed call, and checks the DOM that it leaves. */
  async function timed<Result extends { time: number }>(call: () => Promise<Result>, count = 1) {
    const start = cpuTime ? await mainThreadMilliseconds() : 0
    const result = await checked(call())
    if (cpuTime) result.time = ((await mainThreadMilliseconds()) - start) / count
    await checked(driver.evaluate((driver) => driver.expectCurrentText()))
    return result
  }

  return {
    ...content,
    mount: () => timed(() => driver.evaluate((driver) => driver.mount())),
    update: (count) =>
      timed(() => driver.evaluate((driver, count) => driver.update(count), count), count),
    unmountAll: () => checked(driver.evaluate((driver) => driver.unmountAll())),
    expectIdle: () => checked(driver.evaluate((driver) => driver.expectIdle())),
    devtools,
    close: () => page.close(),
  }
}
