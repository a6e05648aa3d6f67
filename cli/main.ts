#!/usr/bin/env node
import { progressOn } from './output/progress'
import { run } from './run'
import { styleFor } from './output/terminal'

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` closes the pipe once it has seen enough.
    if (error.code === 'EPIPE') return
    process.exitCode = 1
    if (stream === process.stdout) console.error(`bridged: cannot write output: ${error.message}`)
  })
}

const progress = progressOn(process.stderr, process.env)

const writeTo = (stream: NodeJS.WriteStream) => (text: string) => {
  progress.clear()
  stream.write(text)
}

// Not `process.exit`, which would cut off what a slow pipe has yet to take.
process.exitCode = run(process.argv.slice(2), {
  cwd: process.cwd(),
  style: styleFor(process.stdout, process.env),
  out: writeTo(process.stdout),
  err: writeTo(process.stderr),
  progress: progress.show,
})
