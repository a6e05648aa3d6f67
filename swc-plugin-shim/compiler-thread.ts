// The other end of thread.ts. It is built apart, as `#compiler-thread`.
import { parentPort } from 'node:worker_threads'
import { run } from './compiler'
import type { Job } from './job'
import type { Answer } from './thread'

parentPort!.on('message', (job: Job) => parentPort!.postMessage(answer(job)))

function answer(job: Job): Answer {
  try {
    return { compiled: run(job) }
  } catch (error) {
    const { name, message, stack, ...fields } = error as Error
    return { error: { name, message, stack, ...fields } }
  }
}
