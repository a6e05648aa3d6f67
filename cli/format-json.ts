import type { ExplainedFile } from './explain-file'
import { printableBlock } from './terminal'

export function formatJson(files: ExplainedFile[]): string {
  const hooks = files.flatMap(({ file, hooks }) =>
    hooks.map(({ name, line, keys }) => ({
      file,
      hook: name,
      line,
      // Unlike an assignment, `fromEntries` keeps a key named `__proto__`.
      keys: Object.fromEntries(
        [...keys].map(([key, { kind, captures, reason }]) => [key, { kind, captures, reason }]),
      ),
    })),
  )
  return `${printableBlock(JSON.stringify(hooks, null, 2))}\n`
}
