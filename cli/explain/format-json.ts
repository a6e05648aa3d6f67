import { toJson } from '../output/layout'
import type { ExplainedFile } from './types'

export function formatJson(files: ExplainedFile[]): string {
  return toJson(
    files.flatMap(({ file, hooks }) =>
      hooks.map(({ name, line, keys }) => ({
        file,
        hook: name,
        line,
        // Unlike an assignment, `fromEntries` keeps a key named `__proto__`.
        keys: Object.fromEntries(
          [...keys].map(([key, { kind, captures, reason, keptBy }]) => [
            key,
            { kind, captures, reason, keptBy },
          ]),
        ),
      })),
    ),
  )
}
