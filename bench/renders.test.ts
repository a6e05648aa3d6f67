import { JSDOM } from 'jsdom'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { CONTENDER_NAMES, CONTENDERS } from './app/contenders/catalogue'
import { WORKLOAD_NAMES, WORKLOADS } from './app/workloads/catalogue'
import { bundleContender } from './bundle'

// The same script that Chromium runs.
async function mount(script, workload) {
  const { window } = new JSDOM('', { runScripts: 'outside-only' })
  onTestFinished(() => window.close())
  window.eval(script)
  const driver = window.bench.open(workload)
  await driver.mount()
  return driver
}

describe.each(['bridged', 'bridged-listeners', 'bridged-context'])('%s', (contender) => {
  let script
  beforeAll(async () => {
    script = await bundleContender(contender)
  })

  // A tagged context has no selectors.
  const workloads = WORKLOAD_NAMES.filter(
    (name) => name !== 'rows' || contender !== 'bridged-context',
  )

  test.each(workloads)('renders exactly the affected readers in %s', async (workload) => {
    const driver = await mount(script, workload)
    for (let step = 0; step < 3; step++) {
      expect((await driver.update(1)).renders).toBe(WORKLOADS[workload].affected)
      await driver.expectCurrentText()
    }
    await driver.expectIdle()
  })
})

const others = CONTENDER_NAMES.filter((name) => CONTENDERS[name].role !== 'ours')
const callsEveryReader = ['context', 'use-context-selector', 'react-tracked']

test.each(others)('%s is wired to call as few readers as it can', async (contender) => {
  const driver = await mount(await bundleContender(contender), 'few-of-1k')
  const { readers, affected } = WORKLOADS['few-of-1k']
  const { renders } = await driver.update(2)
  expect(renders).toBe(callsEveryReader.includes(contender) ? readers : affected)
  await driver.expectCurrentText()
  await driver.expectIdle()
})
