import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterAll, beforeAll, beforeEach } from 'vitest'
import type { App } from './app'
import { hostEnvironment } from './environment'

const HOST = '127.0.0.1'
const START_LIMIT = 300_000

export interface Server {
  url: string
}

/** For the enclosing suite: runs `next …` or `vite …` on a free port, and undoes edits after it. */
export function runningServer(
  app: App,
  [command, ...args]: string[],
  env?: NodeJS.ProcessEnv,
): Server {
  const server = { url: '' }
  let child: ChildProcess | undefined
  let output = ''
  const abandon = () => child?.kill()

  beforeAll(async () => {
    const port = await freePort()
    const address = [command === 'next' ? '--hostname' : '--host', HOST, '--port', String(port)]
    server.url = `http://${HOST}:${port}`
    child = spawn(app.bin(command!), [...args, ...address], {
      cwd: app.folder,
      env: hostEnvironment(env),
    })
    process.once('exit', abandon)
    child.stdout!.on('data', (chunk) => (output += chunk))
    child.stderr!.on('data', (chunk) => (output += chunk))

    const deadline = Date.now() + START_LIMIT
    while (!(await answers(server.url))) {
      if (hasEnded(child) || Date.now() > deadline) {
        throw new Error(`${command} ${args.join(' ')} did not start:\n${output}`)
      }
      await sleep(200)
    }
  })

  beforeEach(({ onTestFailed }) => {
    onTestFailed(() => console.error(`The server's last output:\n${output.slice(-4000)}`))
  })

  afterAll(async () => {
    if (child) await stop(child)
    process.off('exit', abandon)
    app.undoEdits()
  })

  return server
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, HOST)
  await once(probe, 'listening')
  const { port } = probe.address() as AddressInfo
  await once(probe.close(), 'close')
  return port
}

function answers(url: string): Promise<boolean> {
  return fetch(url, { method: 'HEAD', signal: AbortSignal.timeout(START_LIMIT) }).then(
    () => true,
    () => false,
  )
}

function hasEnded(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null
}

async function stop(child: ChildProcess): Promise<void> {
  if (hasEnded(child)) return
  // Asked politely, `next dev` ends its own worker too.
  child.kill()
  const insist = setTimeout(() => child.kill('SIGKILL'), 30_000)
  await once(child, 'exit')
  clearTimeout(insist)
}
