/**
 * Asks the project's own Prettier for a file's options. It knows every form of its config, also
 * JavaScript and shared packages. It answers only with a promise, so it runs in a worker while this
 * thread waits.
 */
import { createRequire } from 'node:module'
import { MessageChannel, Worker, receiveMessageOnPort } from 'node:worker_threads'
import { orElse } from '../or-else'

export interface PrettierOptions {
  printWidth?: unknown
  tabWidth?: unknown
}

const WORKER = `
  require('node:worker_threads').parentPort.on('message', async ({ prettier, file, port, done }) => {
    try {
      const options = await require(prettier).resolveConfig(file)
      port.postMessage({ printWidth: options?.printWidth, tabWidth: options?.tabWidth })
    } catch {}
    Atomics.store(done, 0, 1)
    Atomics.notify(done, 0)
  })`

const PATIENCE_MS = 20_000

/** Null once it has failed to answer, so that a config that hangs is waited for only once. */
let worker: Worker | null | undefined

/** Nothing where Prettier is not installed, or cannot load its config. */
export function askPrettier(file: string): PrettierOptions | undefined {
  const prettier = orElse(() => createRequire(file).resolve('prettier'), undefined)
  if (!prettier || worker === null) return undefined
  worker ??= startWorker()
  const { port1: answers, port2: port } = new MessageChannel()
  const done = new Int32Array(new SharedArrayBuffer(4))
  worker.postMessage({ prettier, file, port, done }, [port])
  if (Atomics.wait(done, 0, 0, PATIENCE_MS) === 'timed-out') {
    void worker.terminate()
    worker = null
  }
  const answer = receiveMessageOnPort(answers)
  answers.close()
  return answer?.message
}

function startWorker(): Worker {
  // What a config prints or throws later must not end up in the command's output.
  const started = new Worker(WORKER, { eval: true, execArgv: [], stdout: true, stderr: true })
  started.on('error', () => (worker = null)).unref()
  return started
}
