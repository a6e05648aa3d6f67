import { execFileSync } from 'node:child_process'
import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type ComponentName, READS } from './chat-ui'
import { HOOK_FILE } from './compile-hook'
import { converse } from './converse'
import { QUESTION } from './scripted-transport'
import { throughBridge, throughContext } from './sharing'

const CLI = fileURLToPath(new URL('../../dist/cli.mjs', import.meta.url))
const WIDTH = 76

console.log('1. How the compiler splits a hook built on useChat\n')
execFileSync(process.execPath, [CLI, 'explain', relative('.', HOOK_FILE)], { stdio: 'inherit' })

console.log('\n2. A question typed key by key, and its reply streamed word by word\n')
process.stdout.write(`   you  ${QUESTION}\n   bot  `)
let column = 0
const bridged = await converse(throughBridge(), {
  millisecondsPerWord: 30,
  onText(word) {
    if (column + word.length > WIDTH - 8) {
      process.stdout.write('\n       ')
      column = 0
    }
    process.stdout.write(word)
    column += word.length
  },
})
const context = await converse(throughContext())

console.log('\n\n3. Re-renders during those steps, with the same hook and the same components\n')
const row = (name: string, reads: string, ...counts: (number | string)[]) =>
  console.log(
    `   ${name.padEnd(14)}${reads.padEnd(25)}${counts.map((count) => String(count).padStart(9)).join('')}`,
  )
const total = (counts: Record<string, number>) => Object.values(counts).reduce((a, b) => a + b)

row('Component', 'Reads', 'Context', 'Bridged')
for (const name of Object.keys(READS) as ComponentName[]) {
  row(name, READS[name], context.rerenders[name], bridged.rerenders[name])
}
row('Total', '', total(context.rerenders), total(bridged.rerenders))
