// Compiles beside a bundler. On its main thread, Babel would hold up every other plugin's hooks.
import { createRequire } from 'node:module'
import { Worker } from 'node:worker_threads'
import { runHere } from './compile'
import type { Compiled, Job } from './job'

/** An error crosses as its fields, because a cloned one loses `code` and `loc`. */
export type Answer = { compiled: Compiled | null } | { error: object }

const load = createRequire(import.meta.url)

/** Starts to load Babel at once, and keeps no process alive while it has nothing to do. */
export class CompilerThread {
  #worker: Worker | undefined
  /** The worker answers in order. No answer means that it has gone. */
  readonly #waiting: ((answer?: Answer) => void)[] = []

  constructor(script: string = load.resolve('#compiler-thread')) {
    try {
      this.#worker = new Worker(script)
    } catch {
      // Node's permission model, for one, forbids threads.
      return
    }
    this.#worker.on('message', (answer: Answer) => {
      this.#waiting.shift()!(answer)
      if (this.#waiting.length === 0) this.#worker?.unref()
    })
    // Whatever ended it will show when its jobs run on this thread.
    this.#worker.on('error', () => {})
    this.#worker.on('exit', () => {
      this.#worker = undefined
      for (const resume of this.#waiting.splice(0)) resume()
    })
    this.#worker.unref()
  }

  async run(job: Job): Promise<Compiled | null> {
    const answer = await new Promise<Answer | void>((resume) => {
      if (!this.#worker) return resume()
      this.#worker.postMessage(job)
      this.#worker.ref()
      this.#waiting.push(resume)
    })
    if (!answer) return runHere(job)
    if ('error' in answer) throw Object.assign(new Error(), answer.error)
    return answer.compiled
  }
}
