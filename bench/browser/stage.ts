import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { BrowserContext } from 'playwright-core'
import { launchChromium } from '../../testing/chromium'
import type { ContenderName } from '../app/contenders/catalogue'
import type { WorkloadName } from '../app/workloads/catalogue'
import { bundleContender } from '../bundle'
import type { Options } from '../options'
import { openTab, type Tab } from './tab'

export interface Stage {
  browser: string
  /** Loads a contender in a renderer process of its own: it shares no heap and no compiled code. */
  open: (contender: ContenderName, workload: WorkloadName) => Promise<Tab>
}

// Isolation sharpens `performance.now()` from 100 µs to 5 µs.
const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

/** `/NAME` is a contender's page, and `/NAME.js` is its script. */
async function serve(scripts: Map<string, string>) {
  const server = createServer((request, response) => {
    const path = request.url!.slice(1)
    const [type, body] = scripts.has(path)
      ? ['text/html', `<!doctype html><body><script src="/${path}.js"></script>`]
      : ['text/javascript', scripts.get(path.replace(/\.js$/, ''))]
    response.writeHead(body ? 200 : 404, { ...ISOLATION, 'Content-Type': `${type}; charset=utf-8` })
    response.end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` }
}

/** Serves a page for each script, and keeps Chromium open for as long as `work` runs. */
export async function withPages<Result>(
  scripts: Map<string, string>,
  work: (context: BrowserContext, origin: string, browser: string) => Promise<Result>,
): Promise<Result> {
  const browser = await launchChromium()
  const { server, origin } = await serve(scripts)
  try {
    return await work(await browser.newContext(), origin, `Chromium ${browser.version()}`)
  } finally {
    server.close()
    await browser.close()
  }
}

/** The same with a page for each contender. */
export async function withStage<Result>(
  { contenders, cpuTime }: Options,
  work: (stage: Stage) => Promise<Result>,
): Promise<Result> {
  const scripts = new Map<string, string>()
  for (const name of contenders) scripts.set(name, await bundleContender(name))
  return withPages(scripts, (context, origin, browser) =>
    work({
      browser,
      open: (contender, workload) =>
        openTab(context, origin, { contender, workload, script: scripts.get(contender)! }, cpuTime),
    }),
  )
}
